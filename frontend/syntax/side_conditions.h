// The conditions on syntax that Aps.g4 leaves to the AST builder. Each throws a Failure.
#pragma once

#include "frontend/ast.h"

namespace aps {

void check_order_of_commands(const Block& block);
void check_no_var_parameter(const Function& with_expression_body);

[[noreturn]] void refuse_number_of_operands(const Application& fixed_form);
[[noreturn]] void refuse_large_number(const Number& number);

}  // namespace aps
