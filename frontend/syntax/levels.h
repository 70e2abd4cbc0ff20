// Which level of the course each construct belongs to.
#pragma once

#include "frontend/ast.h"
#include "frontend/dialect.h"

namespace aps {

// The lowest level that has every construct of the program.
// Throws Failure, at the first construct above it, if that is higher than `allowed`.
Level check_level(const Program& program, Level allowed);

}  // namespace aps
