// What is typed at the prompt: an expression, some commands, or a whole program in its brackets.
#pragma once

#include <string>
#include <string_view>

#include "frontend/dialect.h"

namespace aps::repl {

struct Entry {
  explicit Entry(std::string_view text);

  // Whether it is not whole yet, and more lines could make it so.
  bool is_unfinished(const Dialect& dialect) const;

  std::string typed;
  std::string code;  // the same, with blanks for a program's brackets and for a last `;`
  bool is_empty = false;
  bool is_expression = false;
  bool ends_in_declaration = false;
  bool is_inside_block = false;  // a `[` is still open
};

}  // namespace aps::repl
