// Shares a program out among LLVM modules, and chooses what is worth optimising.
//
// A program of ordinary size is one module. A larger one is compiled a module at a time, so that
// LLVM's memory is bounded and its time is linear in the source.
#pragma once

#include <vector>

#include "codegen/plan.h"

namespace aps::codegen {

// What becomes one LLVM function: a function, the top level, or a piece of either.
struct Routine {
  const FunctionPlan* function = nullptr;
  const Piece* piece = nullptr;
  bool is_optimised = false;

  const Extent& extent() const { return piece != nullptr ? piece->extent : function->extent; }
};

// What becomes one LLVM module.
struct Batch {
  std::vector<Routine> routines;
  bool is_whole_program = false;
};

Batch whole_program(const Plan& plan);
std::vector<Batch> bounded_batches(const Plan& plan);

}  // namespace aps::codegen
