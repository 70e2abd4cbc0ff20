// The AST as JSON, for tools that are not written in Prolog.
#pragma once

#include <string>

#include "frontend/ast.h"

namespace aps {

// One line. Each node has a "kind", named after its Prolog functor, and a "range".
std::string to_json(const Program& program);

}  // namespace aps
