// Turns a clause into instructions.
#pragma once

#include <memory>

#include "prolog/machine/database.h"

namespace prolog {

// `rule` is Head :- Body, and acyclic. The goals of its body are looked up in `module`.
std::unique_ptr<Code> compile_clause(Store& store, Database& database, Cell rule, Module module);

}  // namespace prolog
