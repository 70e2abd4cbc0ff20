// Vectors: a 64-bit length that never changes, then the cells.
#include <llvm/IR/MDBuilder.h>

#include "codegen/ir/function_emitter.h"

namespace aps::codegen {
namespace {

// No memory holds a longer vector. Knowing it, LLVM drops the overflow check of `index + 1`.
constexpr std::uint64_t length_bound = std::uint64_t{1} << 56U;

}  // namespace

llvm::Value* FunctionEmitter::emit(const Alloc& node) {
  llvm::Value* length = evaluate(*node.length);
  const std::uint64_t shortest = program_.program().edition == Edition::Of2018 ? 0 : 1;
  fail_if(builder_.CreateICmpSLT(length, builder_.getInt64(shortest)),
          {Code::BadLength, &node, length});

  const Sort sort = program_.element_sort_of(node);
  llvm::Value* cell_bytes = builder_.getInt64(module_.size_of(module_.cell_type(sort)));
  llvm::Value* vector =
      builder_.CreateCall(module_.runtime().new_vector(),
                          {length, cell_bytes, builder_.getInt1(holds_pointer(sort))}, "vector");
  // The library stores the length, out of the optimiser's sight.
  builder_.CreateAssumption(builder_.CreateICmpEQ(length_of(vector), length));
  return vector;
}

llvm::Value* FunctionEmitter::emit(const Len& node) { return length_of(evaluate(*node.vector)); }

llvm::Value* FunctionEmitter::emit(const Nth& node) {
  const auto [cell, index] = element(node);
  return read(cell, {Code::UnsetRead, &node, index}, "nth");
}

llvm::Value* FunctionEmitter::emit(const Vset& node) {
  llvm::Value* vector = evaluate(*node.vector);
  llvm::Value* index = evaluate(*node.index);
  llvm::Value* value = evaluate(*node.value);
  write(element(node, program_.sort_of(*node.value), vector, index), value);
  return vector;
}

llvm::Value* FunctionEmitter::length_of(llvm::Value* vector) {
  if (llvm::Value* known = lengths_.lookup(vector)) return known;
  llvm::LoadInst* length = load_length(vector, module_.constant_tag());
  length->setMetadata(llvm::LLVMContext::MD_invariant_load,
                      llvm::MDNode::get(code_.getContext(), {}));
  return length;
}

llvm::LoadInst* FunctionEmitter::load_length(llvm::Value* address, llvm::MDNode* alias_tag) {
  llvm::LoadInst* length = builder_.CreateLoad(builder_.getInt64Ty(), address, "len");
  length->setMetadata(llvm::LLVMContext::MD_tbaa, alias_tag);
  length->setMetadata(llvm::LLVMContext::MD_range,
                      llvm::MDBuilder(code_.getContext())
                          .createRange(llvm::APInt(64, 0), llvm::APInt(64, length_bound)));
  return length;
}

// Whether evaluating it can neither fail nor have an effect.
bool FunctionEmitter::is_quiet(const Expr& expression) {
  const auto* name = as<Name>(expression);
  if (name == nullptr) return as<Number>(expression) != nullptr;
  return !name->binding->is_cell() || known_set_.contains(cell_of(*name->binding).address);
}

// An unset cell's copy of the length is 0. So in `(nth (nth rows i) j)` the bounds check of j also
// finds an unset row, and the two errors are told apart only once it has failed.
FunctionEmitter::Element FunctionEmitter::element(const Nth& form) {
  const Sort sort = program_.sort_of(form);
  const auto* row = as<Nth>(*form.vector);
  if (compact_ || row == nullptr || piece_at(*row) != nullptr || !is_quiet(*form.index)) {
    llvm::Value* vector = evaluate(*form.vector);
    llvm::Value* index = evaluate(*form.index);
    return {element(form, sort, vector, index), index};
  }
  const auto [row_cell, row_index] = element(*row);
  known_set_.insert(row_cell.address);
  llvm::Value* vector = read(row_cell, {}, "row");
  llvm::Value* index = evaluate(*form.index);
  llvm::BasicBlock* inside = new_block("ok");
  llvm::Value* length = length_of(vector);
  branch_rarely(builder_.CreateICmpUGE(index, length, "outside"), new_block("no-cell"), inside);
  fail_if(builder_.CreateIsNull(vector, "unset"), {Code::UnsetRead, row, row_index});
  cold_blocks_.push_back(builder_.GetInsertBlock());
  fail({Code::IndexOutOfRange, &form, index, length});
  enter(inside);
  return {cell_at(vector, index, sort), index};
}

// Taken as unsigned, a negative index is above any length: one comparison checks both bounds.
FunctionEmitter::Cell FunctionEmitter::element(const Expr& at, Sort sort, llvm::Value* vector,
                                               llvm::Value* index) {
  llvm::Value* length = length_of(vector);
  fail_if(builder_.CreateICmpUGE(index, length, "outside"),
          {Code::IndexOutOfRange, &at, index, length});
  return cell_at(vector, index, sort);
}

FunctionEmitter::Cell FunctionEmitter::cell_at(llvm::Value* vector, llvm::Value* index, Sort sort) {
  llvm::Value* cells =
      builder_.CreateConstInBoundsGEP1_64(builder_.getInt64Ty(), vector, 1, "cells");
  return {builder_.CreateInBoundsGEP(module_.cell_type(sort), cells, index, "cell"), sort};
}

}  // namespace aps::codegen
