// From a failed proof to diagnostics: runs blame.pl, and has each of its reports put into words.
#pragma once

#include <vector>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"
#include "prolog/engine.h"

namespace aps {

// `engine` holds the rules and blame.pl. Gives at least one error, in the order of the text.
std::vector<Diagnostic> blame(const Program& program, prolog::Term term, prolog::Engine& engine);

}  // namespace aps
