#include "frontend/syntax/side_conditions.h"

#include <fmt/core.h>

#include <cstdint>
#include <limits>

#include "frontend/diagnostic.h"
#include "frontend/primitives.h"
#include "frontend/wording.h"

namespace aps {

void check_order_of_commands(const Block& block) {
  for (std::size_t i = 1; i < block.commands.size(); ++i) {
    if (const auto* leaving = as<Return>(*block.commands[i - 1])) {
      throw Failure({.code = Code::CommandAfterReturn,
                     .message = "nothing may follow RETURN in its block",
                     .primary = Label{block.commands[i]->range, "this could never run"},
                     .secondary = {{leaving->range, "the block ends here"}},
                     .hint = "move the command before RETURN, or remove it"});
    }
  }
  if (const Command& last = *block.commands.back(); last.is_declaration()) {
    throw Failure({.code = Code::EndsInDeclaration,
                   .message = "a block cannot end with a declaration",
                   .primary = Label{last.range, "nothing comes after this to use it"},
                   .hint = "add `;` and a statement after it, such as `ECHO 0`"});
  }
}

void check_no_var_parameter(const Function& with_expression_body) {
  for (const Binding* parameter : with_expression_body.parameters) {
    if (parameter->kind != Binding::Kind::VarParameter) continue;
    throw Failure(
        {.code = Code::MisplacedVar,
         .message = "a function whose body is an expression cannot have a `var` parameter",
         .primary = Label{parameter->range, "declared with `var`"},
         .hint = "remove `var`, or write a PROC, or a FUN whose body is a block"});
  }
}

void refuse_number_of_operands(const Application& fixed_form) {
  const std::string_view word = as<Name>(*fixed_form.callee)->text;
  throw Failure(
      {.code = Code::OperandCount,
       .message = fmt::format("`{}` takes {}", word, counted(fixed_arity(word), "operand")),
       .primary =
           Label{fixed_form.range, fmt::format("here it has {}", fixed_form.arguments.size())},
       .hint = "count the operands: one that is itself an application needs its own parentheses"});
}

void refuse_large_number(const Number& number) {
  using Limits = std::numeric_limits<std::int64_t>;
  throw Failure({.code = Code::NumberTooLarge,
                 .message = "this number does not fit in 64 bits",
                 .primary = Label{number.range, ""},
                 .hint = fmt::format("integers go from {} to {}", Limits::min(), Limits::max())});
}

}  // namespace aps
