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
  llvm::Value* vector = evaluate(*node.vector);
  llvm::Value* index = evaluate(*node.index);
  const Cell cell = element(node, program_.sort_of(node), vector, index);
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
  llvm::LLVMContext& context = code_.getContext();
  llvm::LoadInst* length = builder_.CreateLoad(builder_.getInt64Ty(), vector, "len");
  length->setMetadata(llvm::LLVMContext::MD_invariant_load, llvm::MDNode::get(context, {}));
  length->setMetadata(llvm::LLVMContext::MD_tbaa, module_.constant_tag());
  length->setMetadata(
      llvm::LLVMContext::MD_range,
      llvm::MDBuilder(context).createRange(llvm::APInt(64, 0), llvm::APInt(64, length_bound)));
  return length;
}

// Taken as unsigned, a negative index is above any length: one comparison checks both bounds.
FunctionEmitter::Cell FunctionEmitter::element(const Expr& at, Sort sort, llvm::Value* vector,
                                               llvm::Value* index) {
  llvm::Value* length = length_of(vector);
  fail_if(builder_.CreateICmpUGE(index, length, "outside"),
          {Code::IndexOutOfRange, &at, index, length});
  llvm::Value* cells =
      builder_.CreateConstInBoundsGEP1_64(builder_.getInt64Ty(), vector, 1, "cells");
  return {builder_.CreateInBoundsGEP(module_.cell_type(sort), cells, index, "cell"), sort};
}

}  // namespace aps::codegen
