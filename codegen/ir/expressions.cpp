// Names, conditionals, arithmetic and logic. Operands are evaluated from left to right.
#include <limits>
#include <utility>

#include "codegen/ir/function_emitter.h"
#include "frontend/primitives.h"
#include "frontend/visit.h"

namespace aps::codegen {

llvm::Value* FunctionEmitter::evaluate(const Expr& expression) {
  if (const Piece* piece = piece_at(expression)) return run_piece(*piece);
  return visit(expression, [&](const auto& node) { return this->emit(node); });
}

llvm::Value* FunctionEmitter::evaluate_branch(const Expr& expression) {
  const Conditional conditional(*this);
  return evaluate(expression);
}

llvm::Value* FunctionEmitter::emit(const Number& node) { return builder_.getInt64(node.value); }

llvm::Value* FunctionEmitter::emit(const Boolean& node) { return builder_.getInt1(node.value); }

llvm::Value* FunctionEmitter::emit(const Name& node) {
  if (node.binding == nullptr) return emit(*node.expansion);
  if (!node.binding->is_cell()) return value_of(*node.binding);
  return read(cell_of(*node.binding), {Code::UnsetRead, &node}, node.text);
}

// The value of a name, or the address of its cell.
llvm::Value* FunctionEmitter::value_of(const Binding& binding) {
  if (llvm::Value* local = locals_.lookup(&binding)) return local;
  if (lives_in_frame(binding)) {
    return builder_.CreateLoad(module_.binding_type(binding), frame_word(binding), binding.name);
  }
  const NodePlan& planned = plan_[binding];
  if (planned.literal != nullptr) return evaluate(*planned.literal);
  if (planned.function != nullptr) return module_.constant_closure(*planned.function);
  llvm::GlobalVariable* global = module_.global_of(binding);
  return binding.is_cell() ? global : load_constant(global->getValueType(), global, binding.name);
}

llvm::Value* FunctionEmitter::emit(const If& node) {
  llvm::Value* condition = evaluate(*node.condition);
  llvm::BasicBlock* consequent = new_block("then");
  llvm::BasicBlock* alternative = new_block("else");
  llvm::BasicBlock* end = new_block("endif");
  builder_.CreateCondBr(condition, consequent, alternative);

  auto* result = llvm::PHINode::Create(module_.value_type(program_.sort_of(node)), 2, "if", end);
  const auto emit_branch = [&](llvm::BasicBlock* block, const Expr& branch) {
    enter(block);
    llvm::Value* value = evaluate_branch(branch);
    result->addIncoming(value, builder_.GetInsertBlock());
    builder_.CreateBr(end);
  };
  emit_branch(consequent, *node.consequent);
  emit_branch(alternative, *node.alternative);
  enter(end);
  return result;
}

llvm::Value* FunctionEmitter::emit(const Primitive& node) {
  llvm::Value* left = evaluate(*node.left);
  llvm::Value* right = node.right != nullptr ? evaluate(*node.right) : nullptr;
  const Check overflow{Code::Overflow, &node, left, right};
  switch (node.op) {
    case Operator::Not: return builder_.CreateNot(left, "not");
    case Operator::Eq: return builder_.CreateICmpEQ(left, right, "eq");
    case Operator::Lt: return builder_.CreateICmpSLT(left, right, "lt");
    case Operator::Add: return arithmetic(llvm::Intrinsic::sadd_with_overflow, overflow);
    case Operator::Sub: return arithmetic(llvm::Intrinsic::ssub_with_overflow, overflow);
    case Operator::Mul: return arithmetic(llvm::Intrinsic::smul_with_overflow, overflow);
    case Operator::Div: return divide(overflow);
  }
  llvm_unreachable("every operator has a case");
}

llvm::Value* FunctionEmitter::arithmetic(llvm::Intrinsic::ID operation, const Check& overflow) {
  const std::string_view name = name_of(as<Primitive>(*overflow.at)->op);
  if (compact_) {
    llvm::Function* checked = module_.runtime().checked(operation, name);
    return builder_.CreateCall(checked, describe_in_words(overflow), name);
  }
  llvm::Value* outcome = builder_.CreateBinaryIntrinsic(operation, overflow.first, overflow.second);
  llvm::Value* result = builder_.CreateExtractValue(outcome, 0, name);
  fail_if(builder_.CreateExtractValue(outcome, 1, "overflows"), overflow);
  return result;
}

llvm::Value* FunctionEmitter::divide(const Check& overflow) {
  llvm::Value* dividend = overflow.first;
  llvm::Value* divisor = overflow.second;
  fail_if(builder_.CreateIsNull(divisor), {Code::DivisionByZero, overflow.at, dividend});
  // The one quotient out of range is that of the least integer by -1.
  llvm::Value* by_minus_one = builder_.CreateICmpEQ(divisor, builder_.getInt64(-1));
  if (by_minus_one != builder_.getFalse()) {
    llvm::Value* least = builder_.getInt64(std::numeric_limits<std::int64_t>::min());
    fail_if(builder_.CreateAnd(by_minus_one, builder_.CreateICmpEQ(dividend, least)), overflow);
  }
  return builder_.CreateSDiv(dividend, divisor, "div");
}

llvm::Value* FunctionEmitter::emit(const Logic& node) {
  return program_.program().edition == Edition::Of2018 ? both_operands(node) : short_circuit(node);
}

// Only failed checks and calls use `skippable_`, so the usual path does not pay for it.
llvm::Value* FunctionEmitter::both_operands(const Logic& node) {
  llvm::Value* left = evaluate(*node.left);
  llvm::Value* decided = node.is_and ? builder_.CreateNot(left, "decided") : left;
  if (skippable_ != nullptr) decided = builder_.CreateOr(skippable_, decided, "decided");

  llvm::Value* outer = std::exchange(skippable_, decided);
  llvm::Value* right = evaluate(*node.right);
  skippable_ = outer;
  return node.is_and ? builder_.CreateAnd(left, right, "and")
                     : builder_.CreateOr(left, right, "or");
}

llvm::Value* FunctionEmitter::short_circuit(const Logic& node) {
  llvm::Value* left = evaluate(*node.left);
  llvm::BasicBlock* second = new_block("undecided");
  llvm::BasicBlock* end = new_block("decided");
  auto* result = llvm::PHINode::Create(builder_.getInt1Ty(), 2, node.is_and ? "and" : "or", end);
  result->addIncoming(builder_.getInt1(!node.is_and), builder_.GetInsertBlock());
  builder_.CreateCondBr(left, node.is_and ? second : end, node.is_and ? end : second);

  enter(second);
  llvm::Value* right = evaluate_branch(*node.right);
  result->addIncoming(right, builder_.GetInsertBlock());
  builder_.CreateBr(end);
  enter(end);
  return result;
}

llvm::Value* FunctionEmitter::emit(const Abstraction& node) {
  return make_closure(*plan_[*node.function].function);
}

llvm::Value* FunctionEmitter::emit(const Application& node) {
  return apply(node, *node.callee, node.arguments, program_.sort_of(node));
}

llvm::Value* FunctionEmitter::emit(const Adr& node) { return locate(*node.target).address; }

}  // namespace aps::codegen
