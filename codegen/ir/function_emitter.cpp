// The frame of a function: its entry, its blocks, its failed checks and its way out.
#include "codegen/ir/function_emitter.h"

#include <llvm/IR/Dominators.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

namespace aps::codegen {
namespace {

// Compact code has few branches, but some of LLVM's passes take quadratic time in the length of a
// block. A cut comes before a call, and so never among allocas or phis.
void cut_long_blocks(llvm::Function& function) {
  constexpr std::size_t longest_block = 200;
  std::vector<llvm::Instruction*> cuts;
  for (llvm::BasicBlock& block : function) {
    std::size_t length = 0;
    for (llvm::Instruction& instruction : block) {
      if (++length > longest_block && llvm::isa<llvm::CallInst>(instruction)) {
        cuts.push_back(&instruction);
        length = 0;
      }
    }
  }
  for (llvm::Instruction* cut : cuts) cut->getParent()->splitBasicBlockBefore(cut);
}

}  // namespace

FunctionEmitter::FunctionEmitter(ModuleEmitter& module, const FunctionPlan& planned,
                                 llvm::Function& code)
    : module_(module),
      program_(module.program()),
      plan_(module.plan()),
      code_(code),
      planned_(&planned),
      builder_(code.getContext()),
      compact_(code.hasOptNone()) {
  enter(new_block("entry"));
}

void FunctionEmitter::emit_function() {
  if (planned_->is_cut) open_frame();
  receive_arguments();
  if (const Expr* body = planned_->function->expression) {
    leave(evaluate(*body));
  } else {
    execute(planned_->function->block->commands);
  }
  finish();
}

// A block joins the function when it is entered, so that the IR is in the order of the source.
llvm::BasicBlock* FunctionEmitter::new_block(const llvm::Twine& name) {
  return llvm::BasicBlock::Create(code_.getContext(), name);
}

void FunctionEmitter::enter(llvm::BasicBlock* block) {
  block->insertInto(&code_);
  builder_.SetInsertPoint(block);
}

// After a return, a tail call or a certain failure, emission goes on as usual into a block that
// nothing reaches. `finish` removes it.
void FunctionEmitter::enter_dead_code() { enter(new_block("dead")); }

// Goes on in `rare`.
void FunctionEmitter::branch_rarely(llvm::Value* condition, llvm::BasicBlock* rare,
                                    llvm::BasicBlock* usual) {
  builder_.CreateCondBr(condition, rare, usual,
                        llvm::MDBuilder(code_.getContext()).createUnlikelyBranchWeights());
  cold_blocks_.push_back(rare);
  enter(rare);
}

void FunctionEmitter::fail_if(llvm::Value* condition, const Check& check) {
  if (condition == builder_.getFalse()) return;
  if (compact_) {
    llvm::SmallVector<llvm::Value*> arguments{
        builder_.CreateZExt(condition, builder_.getInt64Ty())};
    arguments.append(describe_in_words(check));
    builder_.CreateCall(module_.runtime().fail_if(), arguments);
    return;
  }
  llvm::BasicBlock* passed = new_block("ok");
  branch_rarely(condition, new_block(name_of(check.code)), passed);
  fail(check);
  enter(passed);
}

void FunctionEmitter::fail(const Check& check) {
  builder_.CreateCall(module_.runtime().fail(), describe(check));
  builder_.CreateUnreachable();
}

// The arguments of aps_fail.
llvm::SmallVector<llvm::Value*> FunctionEmitter::describe(const Check& check) {
  llvm::Value* skippable = skippable_ != nullptr ? skippable_ : builder_.getFalse();
  if (!at_top_level() && module_.skippable_flag() != nullptr) {
    llvm::Value* by_caller = builder_.CreateLoad(builder_.getInt1Ty(), module_.skippable_flag());
    skippable = skippable_ != nullptr ? builder_.CreateOr(by_caller, skippable_) : by_caller;
  }
  const auto or_zero = [&](llvm::Value* value) {
    return value != nullptr ? value : builder_.getInt64(0);
  };
  return {module_.fault_site(check.code, *check.at), or_zero(check.first), or_zero(check.second),
          skippable};
}

llvm::SmallVector<llvm::Value*> FunctionEmitter::describe_in_words(const Check& check) {
  llvm::SmallVector<llvm::Value*> arguments = describe(check);
  arguments.back() = builder_.CreateZExt(arguments.back(), builder_.getInt64Ty());
  return arguments;
}

void FunctionEmitter::leave(llvm::Value* result) {
  if (piece_ != nullptr) {
    const ModuleEmitter::Exit exit = module_.exit_by_return(module_.result_type(planned_->result));
    leave_piece(exit, planned_->result == Sort::Void ? llvm::ArrayRef<llvm::Value*>() : result);
    return;
  }
  if (code_.getReturnType()->isVoidTy()) {
    builder_.CreateRetVoid();
  } else {
    builder_.CreateRet(result);
  }
  enter_dead_code();
}

void FunctionEmitter::finish() {
  // The typing rules ensure that a function with a result has returned by now.
  if (code_.getReturnType()->isVoidTy()) {
    builder_.CreateRetVoid();
  } else {
    builder_.CreateUnreachable();
  }
  // A reader meets the usual path first.
  for (llvm::BasicBlock* block : cold_blocks_) block->moveAfter(&code_.back());
  llvm::removeUnreachableBlocks(code_);

  if (compact_) {
    cut_long_blocks(code_);
    return;
  }
  // Variables go to registers even at -O0.
  if (register_slots_.empty()) return;
  llvm::DominatorTree dominators(code_);
  llvm::PromoteMemToReg(register_slots_, dominators);
  llvm::removeUnreachableBlocks(code_);  // the checks of variables that are certainly set
}

}  // namespace aps::codegen
