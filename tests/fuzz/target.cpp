// The fuzz target: takes bytes as a file, and reads, parses, checks and evaluates it. Besides what
// the sanitizers see, a finding is any exception but a Failure, or a diagnostic that is unfit.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>

#include "frontend/parse.h"
#include "frontend/read_source.h"
#include "frontend/render.h"
#include "frontend/warnings.h"
#include "tests/fuzz/bounded_run.h"
#include "typer/check.h"

namespace aps::fuzz {
namespace {

void require(bool holds, const char* finding, const std::string& details = "") {
  if (holds) return;
  std::fprintf(stderr, "finding: %s\n%s\n", finding, details.c_str());
  std::abort();
}

// The path of a file in memory that holds `bytes` until the next call.
std::string as_file(std::string_view bytes) {
  static const int file = memfd_create("input", 0);
  require(ftruncate(file, 0) == 0 &&
              pwrite(file, bytes.data(), bytes.size(), 0) == static_cast<ssize_t>(bytes.size()),
          "the harness cannot write its input");
  return "/proc/self/fd/" + std::to_string(file);
}

// What typer/blame.cpp says when it has no words for a failed proof.
bool is_fallback(std::string_view message) {
  return message == "the typing rules give this program no type" ||
         (message.starts_with("rule ") && message.ends_with(" does not apply here"));
}

void inspect(const Diagnostic& diagnostic, const Source& source) {
  const auto inspect_label = [&](const Label& label) {
    require(label.range.begin <= label.range.end && label.range.end <= source.text().size(),
            "a label lies outside the text", diagnostic.message);
  };
  if (diagnostic.primary) inspect_label(*diagnostic.primary);
  for (const Label& label : diagnostic.secondary) inspect_label(label);

  const std::string text = render_text(diagnostic, source, /*colour=*/false);
  require(!diagnostic.message.empty(), "a diagnostic has no message", text);
  require(category_of(diagnostic.code) != Category::Bug, "an internal error", text);
  require(!is_fallback(diagnostic.message), "a type error is not explained", text);
  require(text.find('\x1b') == std::string::npos, "the text can command the terminal", text);

  const std::string json = render_json(diagnostic, source);
  require(json.find('\n') == json.size() - 1, "the JSON is not one line", json);
}

void process(const std::string& path, const Dialect& dialect) {
  auto source = std::make_shared<const Source>(path, "");
  try {
    source = read_source(path);
    const CheckedProgram checked = check_types(parse(source, dialect));
    for (const Diagnostic& warning : find_warnings(checked.program())) inspect(warning, *source);
    if (const auto error = evaluate_within_bounds(checked)) inspect(*error, *source);
  } catch (const Failure& failure) {
    require(!failure.diagnostics().empty(), "a failure gives no reason");
    for (const Diagnostic& diagnostic : failure.diagnostics()) inspect(diagnostic, *source);
  }
}

// The options come from the length, so that an input stays a plain file that `aps run` can read.
Dialect dialect_for(std::size_t length) {
  switch (length % 8) {
    case 0: return {.edition = Edition::Of2018};
    case 1: return {.edition = Edition::Of2022};
    case 2:
      return {.edition = std::nullopt,
              .level = static_cast<Level>(length / 8 % 5),
              .strict = length / 8 % 2 == 0};
    default: return {};
  }
}

}  // namespace
}  // namespace aps::fuzz

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  aps::fuzz::process(aps::fuzz::as_file({data, size}), aps::fuzz::dialect_for(size));
  return 0;
}
