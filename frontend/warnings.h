// Mistakes that the typing rules accept, and that are sure to stop the program if they are reached.
#pragma once

#include <vector>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"

namespace aps {

// For a well-typed program. They come in the order of the text, at most one for each name.
std::vector<Diagnostic> find_warnings(const Program& program);

}  // namespace aps
