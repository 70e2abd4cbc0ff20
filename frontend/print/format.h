// The standard layout of a program.
#pragma once

#include <string>

#include "frontend/ast.h"

namespace aps {

// The same tokens and comments, laid out in 80 columns; the program need not be well typed. Lines
// end in CR LF if the source's first does, or else in LF. A tree that was built rather than parsed
// must have an empty source. Recurses on the program's nesting.
std::string format_program(const Program& program);

}  // namespace aps
