// Cells: where variables and the elements of vectors are kept, and how an unset one is noticed.
//
// A variable that only its own function sees is two registers, its value and whether it is set;
// they are two words of the frame if that function is cut into pieces.
// Any other cell is in memory, where zero means unset, so that fresh memory needs no filling:
//
//   function    the pointer, which is never null
//   vector      the pointer, and a copy of the length: to check an index then takes no look at the
//               start of the vector, which may be far from the cell that is wanted
//   bool, void  a byte: 1 for false, 2 for true
//   int         the value XOR `rare_value`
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
  if (plan_[variable].is_global) return {module_.define_global_of(variable), sort};
  if (variable.outlives_block()) {
    const std::string name = std::string(variable.name) + ".cell";
    llvm::Value* address = allocate(module_.cell_type(sort), holds_pointer(sort), name);
    bind(variable, address);
    return {address, sort};
  }
  if (frame_ != nullptr) {
    const Cell cell = cell_of(variable);
    builder_.CreateStore(builder_.getFalse(), cell.is_set);
    return cell;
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
  if (lives_in_frame(variable) && variable.kind == Binding::Kind::Variable &&
      !variable.outlives_block()) {
    return {frame_word(variable), sort_of_binding(variable), frame_word(variable, 1)};
  }
  return {value_of(variable), sort_of_binding(variable), set_flags_.lookup(&variable)};
}

FunctionEmitter::Cell FunctionEmitter::locate(const Expr& left_value) {
  if (const auto* name = as<Name>(left_value)) return cell_of(*name->binding);
  return element(*as<Nth>(left_value)).cell;
}

llvm::Value* FunctionEmitter::read(const Cell& cell, const Check& unset, const llvm::Twine& name) {
  llvm::Type* type = module_.value_type(cell.sort);
  const bool may_be_unset = known_set_.insert(cell.address);
  if (cell.is_set != nullptr) {
    if (may_be_unset) {
      llvm::Value* is_set = builder_.CreateLoad(builder_.getInt1Ty(), cell.is_set);
      fail_if(builder_.CreateNot(is_set, "unset"), unset);
    }
    return builder_.CreateLoad(type, cell.address, name);
  }

  llvm::LoadInst* stored = builder_.CreateLoad(
      type->isPointerTy() ? type : module_.cell_type(cell.sort), cell.address, "stored");
  stored->setMetadata(llvm::LLVMContext::MD_tbaa, module_.cell_tag(cell.sort));
  if (type->isIntegerTy(64)) {
    const auto check = [&] {
      fail_if(builder_.CreateCall(module_.runtime().is_unset(), {cell.address, stored}), unset);
    };
    if (may_be_unset) only_if_zero(stored, check);
    return builder_.CreateXor(stored, builder_.getInt64(rare_value), name);
  }
  if (may_be_unset) fail_if(builder_.CreateIsNull(stored, "unset"), unset);
  if (!type->isPointerTy()) return builder_.CreateICmpNE(stored, builder_.getInt8(1), name);
  stored->setName(name);
  if (cell.sort == Sort::Vector) {
    lengths_[stored] = load_length(copied_length(cell), module_.cell_tag(cell.sort));
  }
  return stored;
}

void FunctionEmitter::write(const Cell& cell, llvm::Value* value) {
  const bool may_be_unset = known_set_.insert(cell.address);
  if (cell.is_set != nullptr) {
    builder_.CreateStore(value, cell.address);
    if (may_be_unset) builder_.CreateStore(builder_.getTrue(), cell.is_set);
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
  if (cell.sort == Sort::Vector) {
    builder_.CreateStore(length_of(value), copied_length(cell))
        ->setMetadata(llvm::LLVMContext::MD_tbaa, module_.cell_tag(cell.sort));
  }
  if (!is_integer) return;
  only_if_zero(
      stored, [&] { builder_.CreateCall(module_.runtime().note_store(), {cell.address, stored}); });
}

llvm::Value* FunctionEmitter::copied_length(const Cell& cell) {
  return builder_.CreateStructGEP(module_.cell_type(cell.sort), cell.address, 1);
}

// The library makes the same test, so compact code goes without the branch.
void FunctionEmitter::only_if_zero(llvm::Value* stored, llvm::function_ref<void()> call_library) {
  if (auto* known = llvm::dyn_cast<llvm::ConstantInt>(stored); known && !known->isZero()) return;
  if (compact_) {
    call_library();
    return;
  }
  llvm::BasicBlock* done = new_block("ok");
  branch_rarely(builder_.CreateIsNull(stored, "zero"), new_block("unset-or-rare"), done);
  call_library();
  builder_.CreateBr(done);
  enter(done);
}

llvm::Value* FunctionEmitter::allocate(llvm::Type* type, bool holds_pointers,
                                       const llvm::Twine& name) {
  return builder_.CreateCall(module_.runtime().allocate(holds_pointers),
                             builder_.getInt64(module_.size_of(type)), name);
}

}  // namespace aps::codegen
