// The steps that the JIT and `aps build` share.
#pragma once

#include "codegen/backend.h"
#include "codegen/ir/lower.h"

namespace aps::codegen {

// Leaves the optimised module in `unit`.
inline void compile(const CheckedProgram& program, Reporting reporting, Backend& backend,
                    Unit& unit) {
  backend.set_target(*unit.module);
  lower(program, reporting, unit);
  backend.optimise(*unit.module);
  if (unit.is_huge) backend.hurry();
}

}  // namespace aps::codegen
