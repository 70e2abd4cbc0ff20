// A checked `b * (a / b)` becomes a plain `a - a % b`, and a checked `a - (a - a % b)` `a % b`.
#include "codegen/ir/find_remainders.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/PatternMatch.h>

namespace aps::codegen {
namespace {

namespace pattern = llvm::PatternMatch;

// The result of an operation that is certain not to overflow, or null.
llvm::Value* unchecked_result(llvm::WithOverflowInst& operation) {
  llvm::Value* left = operation.getLHS();
  llvm::Value* right = operation.getRHS();
  if (operation.getBinaryOp() == llvm::Instruction::Sub) {
    const auto same = pattern::m_Specific(left);
    const auto multiple = pattern::m_Sub(same, pattern::m_SRem(same, pattern::m_Value()));
    return pattern::match(right, multiple) ? llvm::cast<llvm::User>(right)->getOperand(1) : nullptr;
  }
  if (operation.getBinaryOp() != llvm::Instruction::Mul) return nullptr;

  // The division came first, with its checks, so the remainder is defined.
  for (const auto& [quotient, divisor] : {std::pair(left, right), std::pair(right, left)}) {
    llvm::Value* dividend = nullptr;
    const auto division = pattern::m_SDiv(pattern::m_Value(dividend), pattern::m_Specific(divisor));
    if (!pattern::match(quotient, division)) continue;
    llvm::IRBuilder<> builder(&operation);
    return builder.CreateNSWSub(dividend, builder.CreateSRem(dividend, divisor, "remainder"));
  }
  return nullptr;
}

}  // namespace

void find_remainders(llvm::Module& module) {
  llvm::Value* no_overflow = llvm::ConstantInt::getFalse(module.getContext());
  for (llvm::Function& function : module) {
    if (function.hasOptNone()) continue;
    for (llvm::Instruction& instruction : llvm::instructions(function)) {
      auto* operation = llvm::dyn_cast<llvm::WithOverflowInst>(&instruction);
      llvm::Value* result = operation != nullptr ? unchecked_result(*operation) : nullptr;
      if (result == nullptr) continue;
      for (llvm::User* user : operation->users()) {
        const bool is_result = llvm::cast<llvm::ExtractValueInst>(user)->getIndices().front() == 0;
        user->replaceAllUsesWith(is_result ? result : no_overflow);
      }
    }
  }
}

}  // namespace aps::codegen
