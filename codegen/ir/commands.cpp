// Declarations and statements.
#include "codegen/ir/function_emitter.h"
#include "frontend/visit.h"

namespace aps::codegen {

void FunctionEmitter::execute(std::span<Command* const> commands) {
  while (!commands.empty()) {
    if (const Piece* piece = piece_at(*commands.front())) {
      run_piece(*piece);
      commands = commands.subspan(piece->commands.size());
    } else {
      visit(*commands.front(), [&](const auto& node) { this->emit(node); });
      commands = commands.subspan(1);
    }
  }
}

void FunctionEmitter::execute_branch(const Block& block) {
  const Conditional conditional(*this);
  execute(block.commands);
}

void FunctionEmitter::emit(const ConstDec& node) {
  const NodePlan& planned = plan_[*node.name];
  if (planned.literal != nullptr) return;  // each use repeats it
  if (planned.function != nullptr) {
    declare_function(*node.name);
    return;
  }
  llvm::Value* value = evaluate(*node.value);
  if (llvm::isa<llvm::Instruction>(value)) value->setName(node.name->name);
  bind(*node.name, value);
  if (planned.is_global) store_constant(value, module_.define_global_of(*node.name));
}

void FunctionEmitter::emit(const VarDec& node) {
  const Cell cell = new_cell(*node.name);
  locals_[node.name] = cell.address;
  set_flags_[node.name] = cell.is_set;
}

void FunctionEmitter::emit(const FunDec& node) { declare_function(*node.name); }

void FunctionEmitter::emit(const Echo& node) {
  llvm::Value* value = evaluate(*node.value);
  builder_.CreateCall(module_.runtime().echo(), value);
}

// 2018 finds the cell and then the value; 2022 does the reverse.
void FunctionEmitter::emit(const Set& node) {
  if (const auto* name = as<Name>(*node.target); name != nullptr && !name->binding->is_cell()) {
    fail({Code::NotAssignable, name});
    enter_dead_code();
  } else if (program_.program().edition == Edition::Of2018) {
    const Cell cell = locate(*node.target);
    write(cell, evaluate(*node.value));
  } else {
    llvm::Value* value = evaluate(*node.value);
    write(locate(*node.target), value);
  }
}

void FunctionEmitter::emit(const IfStat& node) {
  llvm::Value* condition = evaluate(*node.condition);
  llvm::BasicBlock* consequent = new_block("then");
  llvm::BasicBlock* alternative = new_block("else");
  llvm::BasicBlock* end = new_block("endif");
  builder_.CreateCondBr(condition, consequent, alternative);
  enter(consequent);
  execute_branch(*node.consequent);
  builder_.CreateBr(end);
  enter(alternative);
  execute_branch(*node.alternative);
  builder_.CreateBr(end);
  enter(end);
}

void FunctionEmitter::emit(const While& node) {
  llvm::BasicBlock* test = new_block("while");
  llvm::BasicBlock* body = new_block("do");
  llvm::BasicBlock* end = new_block("done");
  builder_.CreateBr(test);
  enter(test);
  builder_.CreateCondBr(evaluate(*node.condition), body, end);
  enter(body);
  execute_branch(*node.body);
  builder_.CreateBr(test);
  enter(end);
}

void FunctionEmitter::emit(const Call& node) {
  apply(node, *node.callee, node.arguments, Sort::Void);
}

// RETURN of void ends only its own block, of which it is the last command anyway.
void FunctionEmitter::emit(const Return& node) {
  llvm::Value* value = evaluate(*node.value);
  if (program_.sort_of(*node.value) != Sort::Void) leave(value);
}

}  // namespace aps::codegen
