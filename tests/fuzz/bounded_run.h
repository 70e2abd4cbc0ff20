// Evaluation that always ends soon, whatever the program does.
#pragma once

#include <optional>

#include "frontend/diagnostic.h"
#include "typer/checked_program.h"

namespace aps::fuzz {

// Gives the run-time error, if there is one before the program uses up its steps, stack or heap.
std::optional<Diagnostic> evaluate_within_bounds(const CheckedProgram& program);

}  // namespace aps::fuzz
