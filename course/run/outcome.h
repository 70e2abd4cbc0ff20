// What a program does under one semantics, as far as a user can see.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "frontend/diagnostic.h"
#include "frontend/dialect.h"
#include "typer/rule_file.h"

namespace aps::run {

enum class Engine : std::uint8_t { Interp, Jit, Rules };

constexpr std::string_view name_of(Engine engine) {
  if (engine == Engine::Interp) return "interp";
  return engine == Engine::Jit ? "jit" : "rules";
}

struct Semantics {
  Engine engine = Engine::Interp;  // with a variant, the rules run whatever this says
  Dialect dialect{};
  Variants variants{};
};

struct Outcome {
  std::string output{};  // the echoed lines, each with its newline
  // Code::SizeLimit also stands for too much output, and Code::InternalError for a crash.
  std::optional<Code> error{};
  std::optional<Position> position{};  // of the error
  std::string message{};               // likewise

  static Outcome stopped_by(const Diagnostic& diagnostic, const Source& source);

  bool is(Category category) const { return error && category_of(*error) == category; }
  // "syntax", "type", the code of any other error, or nothing.
  std::string_view ending() const;
  // As a .expected file holds it.
  std::string expected_text() const;
};

// Whether the output or the ending differs. Two runs that both meet a limit do not differ, since
// how far each got says nothing of the semantics.
bool differ(const Outcome& first, const Outcome& second);

}  // namespace aps::run
