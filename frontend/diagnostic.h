// A message about a program, as data. render.h turns it into text or JSON.
#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "frontend/source.h"

namespace aps {

enum class Code : std::uint8_t {
#define APS_CODE(enumerator, name, category) enumerator,
#include "frontend/codes/all.def"
};

// What kind of trouble a code is. It decides the exit status.
enum class Category : std::uint8_t { RunTime, Usage, Syntax, Type, Limit, Bug, Warning, Note };

std::string_view name_of(Code code);
Category category_of(Code code);
std::span<const Code> all_codes();

struct Label {
  Range range;
  std::string text;
};

struct Diagnostic {
  Code code{};
  std::string message;
  std::optional<Label> primary{};    // none where the message is about the whole file
  std::vector<Label> secondary{};    // "declared here"
  std::vector<std::string> notes{};  // facts: the rule, the calls under way
  std::string hint{};                // what to do about it
  bool is_error = category_of(code) < Category::Warning;

  std::string_view severity() const {
    if (is_error) return "error";
    return category_of(code) == Category::Note ? "note" : "warning";
  }
};

// Thrown by a phase that cannot hand a program on. At least one diagnostic is an error.
class Failure : public std::exception {
 public:
  explicit Failure(std::vector<Diagnostic> diagnostics) : diagnostics_(std::move(diagnostics)) {}
  explicit Failure(Diagnostic diagnostic) : diagnostics_{std::move(diagnostic)} {}

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  Code code() const { return diagnostics_.front().code; }
  const char* what() const noexcept override { return diagnostics_.front().message.c_str(); }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace aps
