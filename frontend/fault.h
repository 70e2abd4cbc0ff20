// Run-time errors. Every engine reports through here, so all give the same message.
#pragma once

#include <cstdint>
#include <string_view>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"

namespace aps {

//  code             at                       first    second
//  UnsetRead        the Name
//                   the Nth                  index
//  IndexOutOfRange  the Nth or the Vset      index    length
//  BadLength        the Alloc                length
//  DivisionByZero   the Primitive            dividend
//  Overflow         the Primitive            left     right
//  NotAssignable    the Name that is SET
struct Fault {
  Code code{};
  const Expr* at = nullptr;
  std::int64_t first = 0;
  std::int64_t second = 0;
  // It happened under the second operand of an `and` or `or` that the first had decided (2018).
  bool in_skippable_operand = false;
};

Diagnostic describe(const Fault& fault);

// The same with the two values given as text, for code that fills them in later.
Diagnostic describe(const Fault& fault, std::string_view first, std::string_view second);

// The note that `describe` adds for `in_skippable_operand`.
inline constexpr std::string_view skippable_operand_note =
    "in the 2018 edition `and` and `or` evaluate both operands; with --edition 2022 this one "
    "would have been skipped";

}  // namespace aps
