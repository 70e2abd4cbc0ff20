// The AST as the Prolog term that typing rules read.
#pragma once

#include <string>

#include "frontend/ast.h"
#include "prolog/engine.h"

namespace aps {

// A constant term. Each expression and command in it has its node's id as its origin, and
// `prog(...)` has that of Program::main.
prolog::Term to_term(const Program& program, prolog::Engine& engine);

// The term as `aps parse` prints it: one line, with a full stop and a newline.
std::string to_term_text(const Program& program);

}  // namespace aps
