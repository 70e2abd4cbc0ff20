// The ways to make a program a little simpler.
#pragma once

#include <string>
#include <vector>

#include "typer/checked_program.h"

namespace aps::compare {

// Texts that are each one step simpler than the program, shortest first. Some do not parse, or are
// ill typed. No chain of such steps is endless.
std::vector<std::string> reductions(const CheckedProgram& checked);

}  // namespace aps::compare
