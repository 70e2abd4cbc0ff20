#include "course/run/outcome.h"

namespace aps::run {

Outcome Outcome::stopped_by(const Diagnostic& diagnostic, const Source& source) {
  Outcome outcome{.error = diagnostic.code, .message = diagnostic.message};
  if (diagnostic.primary) outcome.position = source.position(diagnostic.primary->range.begin);
  return outcome;
}

std::string_view Outcome::ending() const {
  if (!error) return "";
  if (is(Category::Syntax)) return "syntax";
  return is(Category::Type) || is(Category::Warning) ? "type" : aps::name_of(*error);
}

std::string Outcome::expected_text() const {
  return error ? output + "error: " + std::string(ending()) + "\n" : output;
}

bool differ(const Outcome& first, const Outcome& second) {
  if (first.is(Category::Limit) && second.is(Category::Limit)) return false;
  return first.ending() != second.ending() || first.output != second.output;
}

}  // namespace aps::run
