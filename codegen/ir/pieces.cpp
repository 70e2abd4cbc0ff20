// The pieces of a huge body, each an LLVM function: piece(frame, skippable).
//
// The function that was cut keeps its names in a frame on its stack, two words each, and lends
// the frame to its pieces.
//
// A piece cannot return from that function, or make its tail call. It leaves the operands in a
// global and returns an exit: code that takes them from there, to which the function jumps. A
// piece that runs to its end returns null; an operand that was cut out returns its value.
#include <algorithm>

#include "codegen/ir/function_emitter.h"

namespace aps::codegen {
namespace {

constexpr std::size_t words_per_name = 2;

// The function's own slots come first, then its free names, then its own name.
std::size_t place_in_frame(const FunctionPlan& planned, const Binding& binding) {
  if (binding.owner == planned.function) return binding.slot;
  const std::vector<const Binding*>& names = planned.free_names;
  const auto found = &binding == planned.function->name
                         ? names.end()
                         : std::ranges::lower_bound(names, binding.id, {}, &Binding::id);
  return planned.function->frame_size + static_cast<std::size_t>(found - names.begin());
}

std::size_t words_in_frame(const FunctionPlan& planned) {
  return words_per_name * (planned.function->frame_size + planned.free_names.size() + 1);
}

std::vector<llvm::Value*> load_operands(llvm::IRBuilder<>& builder,
                                        llvm::GlobalVariable* operands) {
  auto* type = llvm::cast<llvm::StructType>(operands->getValueType());
  std::vector<llvm::Value*> values;
  for (const auto [index, field] : llvm::enumerate(type->elements())) {
    values.push_back(builder.CreateLoad(field, builder.CreateStructGEP(type, operands, index)));
  }
  return values;
}

void return_from(llvm::IRBuilder<>& builder, llvm::CallInst* tail_call) {
  tail_call->setCallingConv(llvm::CallingConv::Tail);
  tail_call->setTailCallKind(llvm::CallInst::TCK_MustTail);
  builder.CreateRet(tail_call->getType()->isVoidTy() ? nullptr : tail_call);
}

}  // namespace

ModuleEmitter::Exit ModuleEmitter::declare_exit(llvm::Type* result,
                                                llvm::ArrayRef<llvm::Type*> operands) {
  llvm::Function* code = declare("aps_exit", llvm::FunctionType::get(result, false));
  code->setLinkage(llvm::Function::InternalLinkage);
  code->setCallingConv(llvm::CallingConv::Tail);
  llvm::BasicBlock::Create(context_, "entry", code);
  llvm::Constant* zeros = llvm::Constant::getNullValue(llvm::StructType::get(context_, operands));
  return {code, define_private("aps_exit.operands", zeros)};
}

ModuleEmitter::Exit ModuleEmitter::exit_by_return(llvm::Type* result) {
  Exit& exit = exits_[result];
  if (exit.code != nullptr) return exit;
  exit = declare_exit(result, result->isVoidTy() ? llvm::ArrayRef<llvm::Type*>() : result);
  llvm::IRBuilder<> builder(&exit.code->getEntryBlock());
  builder.CreateRet(result->isVoidTy() ? nullptr : load_operands(builder, exit.operands).front());
  return exit;
}

// The operands are the arguments, and then the code to call.
ModuleEmitter::Exit ModuleEmitter::exit_by_call(llvm::FunctionType* callee) {
  Exit& exit = exits_[callee];
  if (exit.code != nullptr) return exit;
  std::vector<llvm::Type*> types = callee->params().vec();
  types.push_back(llvm::PointerType::getUnqual(context_));
  exit = declare_exit(callee->getReturnType(), types);
  llvm::IRBuilder<> builder(&exit.code->getEntryBlock());
  const std::vector<llvm::Value*> operands = load_operands(builder, exit.operands);
  return_from(builder,
              builder.CreateCall(callee, operands.back(), llvm::ArrayRef(operands).drop_back()));
  return exit;
}

void FunctionEmitter::emit_piece(const Piece& piece) {
  piece_ = &piece;
  frame_ = code_.getArg(0);
  code_.addDereferenceableParamAttr(0, words_in_frame(*planned_) * sizeof(std::int64_t));
  code_.addParamAttr(0, llvm::Attribute::getWithAlignment(code_.getContext(), llvm::Align(8)));
  if (piece.expression == nullptr) {
    execute(piece.commands);
    builder_.CreateRet(llvm::ConstantPointerNull::get(builder_.getPtrTy()));
    enter_dead_code();
  } else if (piece.is_tail) {
    leave(evaluate(*piece.expression));
  } else {
    if (plan_.has_skippable_operands) skippable_ = builder_.CreateIsNotNull(code_.getArg(1));
    builder_.CreateRet(evaluate(*piece.expression));
    enter_dead_code();
  }
  finish();
}

void FunctionEmitter::open_frame() {
  auto* type = llvm::ArrayType::get(builder_.getInt64Ty(), words_in_frame(*planned_));
  frame_ = builder_.CreateAlloca(type, nullptr, "frame");
}

bool FunctionEmitter::lives_in_frame(const Binding& binding) const {
  const NodePlan& planned = plan_[binding];
  if (frame_ == nullptr || planned.is_global || planned.literal != nullptr) return false;
  return planned.function == nullptr || planned.function->shape == Shape::Closure;
}

// Computed once, on entry, so that `known_set_` recognises the address wherever it is used.
llvm::Value* FunctionEmitter::frame_word(const Binding& binding, std::size_t word) {
  llvm::Value*& address = frame_words_[{&binding, word}];
  if (address != nullptr) return address;
  llvm::BasicBlock& entry = code_.getEntryBlock();
  llvm::IRBuilder<> at_entry(&entry, std::next(entry.begin(), piece_ != nullptr ? 0 : 1));
  const std::size_t index = (words_per_name * place_in_frame(*planned_, binding)) + word;
  address = at_entry.CreateConstInBoundsGEP1_64(builder_.getInt64Ty(), frame_, index, binding.name);
  return address;
}

// Gives a name its value, or the address of its cell.
void FunctionEmitter::bind(const Binding& binding, llvm::Value* value) {
  locals_[&binding] = value;
  if (lives_in_frame(binding)) builder_.CreateStore(value, frame_word(binding));
}

const Piece* FunctionEmitter::piece_at(const Node& node) const {
  const Piece* piece = plan_[node].piece;
  return piece != piece_ ? piece : nullptr;
}

llvm::Value* FunctionEmitter::run_piece(const Piece& piece) {
  llvm::Value* skippable = skippable_ != nullptr ? skippable_ : builder_.getFalse();
  llvm::Value* result = builder_.CreateCall(
      module_.code_of(piece), {frame_, builder_.CreateZExt(skippable, builder_.getInt64Ty())});
  if (piece.is_tail) {
    pass_on(result);
    enter_dead_code();
    return llvm::PoisonValue::get(module_.value_type(program_.sort_of(*piece.expression)));
  }
  if (piece.expression == nullptr && !at_top_level()) {
    llvm::BasicBlock* next = new_block("next");
    branch_rarely(builder_.CreateIsNotNull(result), new_block("exit"), next);
    pass_on(result);
    enter(next);
  }
  return result;
}

// An exit goes up through the pieces to their function, which takes it.
void FunctionEmitter::pass_on(llvm::Value* exit) {
  if (piece_ != nullptr) {
    builder_.CreateRet(exit);
  } else {
    auto* type = llvm::FunctionType::get(code_.getReturnType(), false);
    return_from(builder_, builder_.CreateCall(type, exit));
  }
}

void FunctionEmitter::leave_piece(const ModuleEmitter::Exit& exit,
                                  llvm::ArrayRef<llvm::Value*> operands) {
  llvm::Type* type = exit.operands->getValueType();
  for (const auto [index, operand] : llvm::enumerate(operands)) {
    builder_.CreateStore(operand, builder_.CreateStructGEP(type, exit.operands, index));
  }
  builder_.CreateRet(exit.code);
  enter_dead_code();
}

// Replaces the call, which was just emitted, by an exit that makes it.
void FunctionEmitter::defer_tail_call(llvm::CallInst* call) {
  std::vector<llvm::Value*> operands(call->arg_begin(), call->arg_end());
  operands.push_back(call->getCalledOperand());
  const ModuleEmitter::Exit exit = module_.exit_by_call(call->getFunctionType());
  call->eraseFromParent();
  leave_piece(exit, operands);
}

}  // namespace aps::codegen
