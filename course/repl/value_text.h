// A value of the evaluator, as the prompt shows it.
#pragma once

#include <string>

#include "frontend/ast.h"
#include "interp/values.h"

namespace aps::repl {

// `7`, `true`, `<function>`, or `[1, _, 3]` with `_` for an unset cell. A long one has `...`.
std::string value_text(interp::Value value, const Type& type);

}  // namespace aps::repl
