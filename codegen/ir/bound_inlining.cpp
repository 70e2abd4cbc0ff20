// A function is marked `noinline` if it would be large once its own callees were inlined.
#include "codegen/ir/bound_inlining.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>

namespace aps::codegen {
namespace {

constexpr std::size_t most_inlined_instructions = 600;

using InlinedSizes = llvm::DenseMap<const llvm::Function*, std::size_t>;

// What a call to the function may add to its caller. A recursive call adds nothing.
std::size_t inlined_size(llvm::Function& function, InlinedSizes& sizes) {
  if (function.hasFnAttribute(llvm::Attribute::NoInline)) return 0;
  if (const auto [known, is_new] = sizes.try_emplace(&function, 0); !is_new) return known->second;
  std::size_t size = 0;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    ++size;
    const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
    if (call != nullptr && call->getCalledFunction() != nullptr) {
      size += inlined_size(*call->getCalledFunction(), sizes);
    }
  }
  if (size <= most_inlined_instructions) return sizes[&function] = size;
  function.addFnAttr(llvm::Attribute::NoInline);
  return 0;
}

}  // namespace

void bound_inlining(llvm::Module& module) {
  InlinedSizes sizes;
  for (llvm::Function& function : module) inlined_size(function, sizes);
}

}  // namespace aps::codegen
