// Type checking: proves `prog(Term)` with the rules of the program's edition.
#pragma once

#include <cstddef>

#include "frontend/ast.h"
#include "prolog/engine.h"
#include "typer/checked_program.h"
#include "typer/rule_file.h"

namespace aps {

// Throws a Failure with every independent type error, or std::bad_alloc past the memory limit.
CheckedProgram check_types(Program program,
                           std::size_t memory_limit = prolog::Engine::default_memory_limit,
                           const Variants& variants = {});

}  // namespace aps
