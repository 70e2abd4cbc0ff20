// Cells: where variables and the elements of vectors are kept, and how an unset one is noticed.
//
// A variable that only its own function sees is two registers, its value and whether it is set.
// Any other cell is in memory, where zero means unset, so that fresh memory needs no filling:
//
//   vector, function  the pointer, which is never null
//   bool, void        a byte: 1 for false, 2 for true
//   int               the value XOR `rare_value`
//
// That leaves `rare_value` itself stored as zero. The run-time library lists the cells that were
// given it, and is asked only when a zero is read.
#include "codegen/ir/function_emitter.h"

namespace aps::codegen {
namespace {

// Unlikely in a program, and small enough to be the immediate operand of an instruction.
constexpr std::int64_t rare_value = -1'852'730'989;

}  // namespace

FunctionEmitter::Cell FunctionEmitter::new_cell(const Binding& variable) {
  const Sort sort = sort_of_binding(variable);
  if (plan_[variable].is_global || (variable.global && variable.address_taken)) {
    return {module_.global_of(variable), sort};
  }
  if (variable.outlives_block()) {
    const std::string name = std::string(variable.name) + ".cell";
    return {allocate(module_.cell_type(sort), holds_pointer(sort), name), sort};
  }
  llvm::IRBuilder<> at_entry(&code_.getEntryBlock(), code_.getEntryBlock().begin());
  const auto new_slot = [&](llvm::Type* type, const llvm::Twine& name) {
    llvm::AllocaInst* slot =
        register_slots_.emplace_back(at_entry.CreateAlloca(type, nullptr, name));
    builder_.CreateStore(llvm::Constant::getNullValue(type), slot);
    return slot;
  };
  return {new_slot(module_.value_type(sort), variable.name), sort,
          new_slot(builder_.getInt1Ty(), llvm::Twine(variable.name) + ".set")};
}

FunctionEmitter::Cell FunctionEmitter::cell_of(const Binding& variable) {
  return {value_of(variable), sort_of_binding(variable), set_flags_.lookup(&variable)};
}

FunctionEmitter::Cell FunctionEmitter::locate(const Expr& left_value) {
  if (const auto* name = as<Name>(left_value)) return cell_of(*name->binding);
  const Nth& nth = *as<Nth>(left_value);
  llvm::Value* vector = evaluate(*nth.vector);
  llvm::Value* index = evaluate(*nth.index);
  return element(nth, program_.sort_of(nth), vector, index);
}

llvm::Value* FunctionEmitter::read(const Cell& cell, const Check& unset, const llvm::Twine& name) {
  llvm::Type* type = module_.value_type(cell.sort);
  if (cell.is_set != nullptr) {
    llvm::BasicBlock* set = new_block("ok");
    llvm::BasicBlock* not_set = cold_blocks_.emplace_back(new_block(name_of(unset.code)));
    builder_.CreateCondBr(builder_.CreateLoad(builder_.getInt1Ty(), cell.is_set), set, not_set);
    enter(not_set);
    fail(unset);
    enter(set);
    return builder_.CreateLoad(type, cell.address, name);
  }

  llvm::LoadInst* stored = builder_.CreateLoad(module_.cell_type(cell.sort), cell.address,
                                               type->isPointerTy() ? name : name + ".stored");
  stored->setMetadata(llvm::LLVMContext::MD_tbaa, module_.cell_tag(cell.sort));
  llvm::Value* is_zero = builder_.CreateIsNull(stored, "zero");
  if (!type->isIntegerTy(64)) {
    fail_if(is_zero, unset);
    if (type->isPointerTy()) return stored;
    return builder_.CreateICmpNE(stored, builder_.getInt8(1), name);
  }
  llvm::BasicBlock* set = new_block("ok");
  llvm::BasicBlock* not_set = new_block(name_of(unset.code));
  branch_rarely(is_zero, new_block("unset-or-rare"), set);
  builder_.CreateCondBr(builder_.CreateCall(module_.runtime().holds_rare_value(), cell.address),
                        set, not_set);
  enter(cold_blocks_.emplace_back(not_set));
  fail(unset);
  enter(set);
  return builder_.CreateXor(stored, builder_.getInt64(rare_value), name);
}

void FunctionEmitter::write(const Cell& cell, llvm::Value* value) {
  if (cell.is_set != nullptr) {
    builder_.CreateStore(value, cell.address);
    builder_.CreateStore(builder_.getTrue(), cell.is_set);
    return;
  }

  const bool is_integer = value->getType()->isIntegerTy(64);
  llvm::Value* stored = value;
  if (is_integer) {
    stored = builder_.CreateXor(value, builder_.getInt64(rare_value), "stored");
  } else if (!value->getType()->isPointerTy()) {
    stored = builder_.CreateSelect(value, builder_.getInt8(2), builder_.getInt8(1), "stored");
  }
  builder_.CreateStore(stored, cell.address)
      ->setMetadata(llvm::LLVMContext::MD_tbaa, module_.cell_tag(cell.sort));
  if (!is_integer) return;

  llvm::Value* is_rare = builder_.CreateIsNull(stored, "zero");
  if (is_rare == builder_.getFalse()) return;
  llvm::BasicBlock* done = new_block("ok");
  branch_rarely(is_rare, new_block("rare"), done);
  builder_.CreateCall(module_.runtime().note_rare_value(), cell.address);
  builder_.CreateBr(done);
  enter(done);
}

llvm::Value* FunctionEmitter::allocate(llvm::Type* type, bool holds_pointers,
                                       const llvm::Twine& name) {
  return builder_.CreateCall(module_.runtime().allocate(holds_pointers),
                             builder_.getInt64(module_.size_of(type)), name);
}

}  // namespace aps::codegen
