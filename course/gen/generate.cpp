#include "course/gen/generate.h"

#include <memory>

#include "course/gen/generator.h"
#include "frontend/parse.h"
#include "frontend/print/format.h"

namespace aps::gen {

Text joined(const Texts& parts, const Text& separator) {
  Text whole;
  for (const Text& part : parts) {
    if (part.empty()) continue;
    if (!whole.empty()) whole += separator;
    whole += part;
  }
  return whole;
}

std::string generate(const Request& request) {
  Generator generator(request);
  Text text = generator.program();
  // A second run makes the same choices up to the site, so it is sure to reach it.
  if (request.ill_typed) text = Generator(request, generator.random_site()).program();
  return format_program(parse(std::make_shared<Source>("generated", text),
                              {.edition = request.edition, .level = request.level}));
}

}  // namespace aps::gen
