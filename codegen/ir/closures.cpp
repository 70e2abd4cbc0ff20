// Making functions and calling them. plan.h has chosen the shape of each:
//
//   Closed   code(arguments…)
//   Lifted   code(arguments…, free names…)
//   Closure  code(arguments…, closure)
//
// A closed function that is used as a value also takes a closure, and ignores it.
#include <algorithm>
#include <utility>

#include "codegen/ir/function_emitter.h"

namespace aps::codegen {

void FunctionEmitter::receive_arguments() {
  const Function& function = *planned_->function;
  llvm::Argument* after_parameters = code_.arg_begin() + function.parameters.size();
  for (const auto [index, binding] : llvm::enumerate(planned_->free_names)) {
    if (planned_->shape == Shape::Lifted) {
      bind(*binding, after_parameters + index);
    } else {
      llvm::Value* field =
          builder_.CreateStructGEP(module_.closure_type(*planned_), after_parameters, index + 1);
      bind(*binding, load_constant(module_.binding_type(*binding), field, binding->name));
    }
  }
  if (planned_->shape == Shape::Closure && function.recursive) {
    bind(*function.name, after_parameters);
  }

  llvm::BasicBlock* entry = builder_.GetInsertBlock();
  if (planned_->loops_on_itself) {
    start_ = new_block("start");
    builder_.CreateBr(start_);
    enter(start_);
  }
  for (const auto [parameter, argument] : llvm::zip(function.parameters, code_.args())) {
    bind(*parameter, &argument);
    if (start_ == nullptr) continue;
    llvm::PHINode* current = builder_.CreatePHI(argument.getType(), 2, argument.getName() + ".now");
    current->addIncoming(&argument, entry);
    locals_[parameter] = loop_parameters_.emplace_back(current);
  }
}

void FunctionEmitter::declare_function(const Binding& name) {
  const FunctionPlan& planned = *plan_[name].function;
  if (planned.shape != Shape::Closure) return;  // nothing of it exists at run time but its code
  bind(name, make_closure(planned));
}

llvm::Value* FunctionEmitter::make_closure(const FunctionPlan& planned) {
  if (planned.shape == Shape::Closed) return module_.constant_closure(planned);
  llvm::StructType* type = module_.closure_type(planned);
  const bool holds_pointers = std::ranges::any_of(
      type->elements().drop_front(), [](llvm::Type* field) { return field->isPointerTy(); });
  llvm::Value* closure = allocate(type, holds_pointers, planned.name);
  store_constant(module_.code_of(planned), closure);
  for (const auto [index, binding] : llvm::enumerate(planned.free_names)) {
    store_constant(value_of(*binding), builder_.CreateStructGEP(type, closure, index + 1));
  }
  return closure;
}

// The fields of a closure and global constants are written once, and no SET changes them.
llvm::Value* FunctionEmitter::load_constant(llvm::Type* type, llvm::Value* address,
                                            const llvm::Twine& name) {
  llvm::LoadInst* value = builder_.CreateLoad(type, address, name);
  value->setMetadata(llvm::LLVMContext::MD_tbaa, module_.constant_tag());
  return value;
}

void FunctionEmitter::store_constant(llvm::Value* value, llvm::Value* address) {
  builder_.CreateStore(value, address)
      ->setMetadata(llvm::LLVMContext::MD_tbaa, module_.constant_tag());
}

llvm::Value* FunctionEmitter::apply(const Node& node, const Expr& callee,
                                    std::span<Expr* const> operands, Sort result) {
  const FunctionPlan* target = plan_.known_function(callee);
  llvm::Value* closure = target == nullptr || target->takes_closure() ? evaluate(callee) : nullptr;
  std::vector<llvm::Value*> arguments;
  for (const Expr* operand : operands) arguments.push_back(evaluate(*operand));

  const bool is_tail_call = plan_[node].is_tail_call;
  llvm::Value* const never_used = llvm::PoisonValue::get(module_.value_type(result));
  if (is_tail_call && target == planned_ && planned_->loops_on_itself) {
    restart(arguments);
    return never_used;
  }

  // The callee's failed checks learn from a global that their caller's operand was skippable.
  llvm::GlobalVariable* flag = skippable_ != nullptr ? module_.skippable_flag() : nullptr;
  llvm::Value* flag_before = nullptr;
  if (flag != nullptr) {
    flag_before = builder_.CreateLoad(builder_.getInt1Ty(), flag);
    builder_.CreateStore(builder_.CreateOr(flag_before, skippable_), flag);
  }
  llvm::CallInst* call = target != nullptr ? call_known(*target, closure, std::move(arguments))
                                           : call_unknown(closure, std::move(arguments), result);
  if (flag != nullptr) builder_.CreateStore(flag_before, flag);

  if (is_tail_call && piece_ != nullptr) {
    defer_tail_call(call);
    return never_used;
  }
  if (is_tail_call) {
    call->setTailCallKind(llvm::CallInst::TCK_MustTail);
    leave(call);
    return never_used;
  }
  if (result == Sort::Void) return builder_.getFalse();
  call->setName(target != nullptr ? target->name : "result");
  return call;
}

llvm::CallInst* FunctionEmitter::call_known(const FunctionPlan& target, llvm::Value* closure,
                                            std::vector<llvm::Value*> arguments) {
  if (target.shape == Shape::Lifted) {
    for (const Binding* binding : target.free_names) arguments.push_back(value_of(*binding));
  }
  if (target.takes_closure()) arguments.push_back(closure);
  llvm::Function* code = module_.code_of(target);
  llvm::CallInst* call = builder_.CreateCall(code, arguments);
  call->setCallingConv(code->getCallingConv());
  return call;
}

llvm::CallInst* FunctionEmitter::call_unknown(llvm::Value* closure,
                                              std::vector<llvm::Value*> arguments, Sort result) {
  arguments.push_back(closure);
  std::vector<llvm::Type*> types;
  types.reserve(arguments.size());
  for (const llvm::Value* argument : arguments) types.push_back(argument->getType());
  auto* type = llvm::FunctionType::get(module_.result_type(result), types, false);
  llvm::CallInst* call =
      builder_.CreateCall(type, load_constant(builder_.getPtrTy(), closure, "code"), arguments);
  call->setCallingConv(llvm::CallingConv::Tail);
  return call;
}

// A function's tail call to itself is a jump to its start.
void FunctionEmitter::restart(std::span<llvm::Value* const> arguments) {
  for (const auto [parameter, argument] : llvm::zip(loop_parameters_, arguments)) {
    parameter->addIncoming(argument, builder_.GetInsertBlock());
  }
  builder_.CreateBr(start_);
  enter_dead_code();
}

}  // namespace aps::codegen
