// Name resolution: ties each use of a name to its declaration, lays out frames, and finds what
// each closure captures. A name with no declaration is left for the typing rules to refuse.
#pragma once

#include "frontend/ast.h"

namespace aps {

void resolve_names(Program& program);

}  // namespace aps
