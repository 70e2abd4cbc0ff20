// Each call of a function to itself is pointed at a copy of it, and that copy is inlined.
#include "codegen/ir/unroll_recursion.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include <vector>

namespace aps::codegen {
namespace {

// The most instructions that a function may gain.
constexpr std::size_t unrolling_budget = 150;

std::vector<llvm::CallInst*> calls_to_itself(llvm::Function& function) {
  std::vector<llvm::CallInst*> calls;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
    if (call != nullptr && call->getCalledFunction() == &function) calls.push_back(call);
  }
  return calls;
}

}  // namespace

void unroll_recursion(llvm::Module& module) {
  for (llvm::Function& function : module) {
    if (function.hasOptNone()) continue;
    const std::vector<llvm::CallInst*> calls = calls_to_itself(function);
    if (calls.empty() || calls.size() * function.getInstructionCount() > unrolling_budget) continue;

    llvm::ValueToValueMapTy copied_values;
    llvm::Function* copy = llvm::CloneFunction(&function, copied_values);
    for (llvm::CallInst* call : calls) {
      call->setCalledFunction(copy);
      llvm::InlineFunctionInfo details;
      if (!llvm::InlineFunction(*call, details).isSuccess()) call->setCalledFunction(&function);
    }
    copy->eraseFromParent();
  }
}

}  // namespace aps::codegen
