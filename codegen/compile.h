// The steps that the JIT and `aps build` share.
#pragma once

#include <algorithm>
#include <string>

#include "codegen/backend.h"
#include "codegen/ir/lower.h"

namespace aps::codegen {

// Lowers and optimises a batch, lets `complete` add to its unit, and generates the code. All of
// LLVM's memory is free again afterwards.
template <typename Complete>
std::string compile(Lowering& lowering, const Batch& batch, Optimisation optimisation,
                    Artefact artefact, Complete complete) {
  const bool is_quick = std::ranges::none_of(batch.routines, &Routine::is_optimised);
  const Backend backend(is_quick ? Optimisation::O0 : optimisation);
  Unit unit;
  backend.set_target(*unit.module);
  lower(lowering, batch, unit);
  backend.optimise(*unit.module);
  complete(unit);
  return backend.emit(*unit.module, artefact);
}

}  // namespace aps::codegen
