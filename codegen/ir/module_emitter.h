// What all the functions of a module share: how values are represented, and the global symbols.
//
//   int       i64
//   bool      i1
//   void      i1, always false; a function whose result is void returns nothing
//   vector    ptr to { i64 length, cells… }
//   function  ptr to { ptr code, free names… }
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/IR/Module.h>

#include "codegen/ir/lower.h"
#include "codegen/ir/runtime_calls.h"
#include "codegen/plan.h"

namespace aps::codegen {

class ModuleEmitter {
 public:
  ModuleEmitter(Lowering& lowering, const Batch& batch, Unit& unit);

  void emit();

  const CheckedProgram& program() const { return program_; }
  const Plan& plan() const { return plan_; }
  RuntimeCalls& runtime() { return runtime_; }
  std::uint64_t size_of(llvm::Type* type) const;

  llvm::Type* value_type(Sort sort) const;
  llvm::Type* result_type(Sort sort) const;
  llvm::Type* cell_type(Sort sort) const;
  // What is passed or captured for a name: its value, or the address of its cell.
  llvm::Type* binding_type(const Binding& binding) const;
  llvm::StructType* closure_type(const FunctionPlan& planned) const;

  // Alias tags: a store under one never changes what is loaded under another.
  llvm::MDNode* cell_tag(Sort sort) const;
  llvm::MDNode* constant_tag() const { return alias_tag("constant"); }

  // Each symbol is declared on first use, since another module may be the one that defines it.
  llvm::Function* code_of(const FunctionPlan& planned);
  llvm::Function* code_of(const Piece& piece);
  llvm::Constant* constant_closure(const FunctionPlan& planned);
  llvm::GlobalVariable* global_of(const Binding& binding);
  llvm::GlobalVariable* define_global_of(const Binding& binding);

  // How a piece makes its function return: see pieces.cpp. The code takes what is in `operands`.
  struct Exit {
    llvm::Function* code = nullptr;
    llvm::GlobalVariable* operands = nullptr;
  };
  Exit exit_by_return(llvm::Type* result);
  Exit exit_by_call(llvm::FunctionType* callee);

  // True while a call made from a skippable operand runs. Null if the program has no such call.
  llvm::GlobalVariable* skippable_flag() const { return skippable_flag_; }
  llvm::Constant* fault_site(Code code, const Expr& at);

 private:
  llvm::Function* declare(const FunctionPlan& planned);
  llvm::Function* declare(const llvm::Twine& name, llvm::FunctionType* type);
  llvm::GlobalVariable* declare_global(const llvm::Twine& name, llvm::Type* type);
  llvm::GlobalVariable* define_private(const llvm::Twine& name, llvm::Constant* initial);
  Exit declare_exit(llvm::Type* result, llvm::ArrayRef<llvm::Type*> operands);
  std::string symbol_for(std::string_view name, const Node& node) const;
  llvm::GlobalValue::LinkageTypes linkage() const;
  llvm::MDNode* alias_tag(llvm::StringRef name) const;

  const CheckedProgram& program_;
  const Plan& plan_;
  Lowering& lowering_;
  const Batch& batch_;
  Unit& unit_;
  llvm::LLVMContext& context_;
  RuntimeCalls runtime_;
  llvm::DenseMap<const FunctionPlan*, llvm::Function*> functions_;
  llvm::DenseMap<const Piece*, llvm::Function*> pieces_;
  llvm::DenseMap<llvm::Type*, Exit> exits_;
  llvm::DenseMap<const Node*, llvm::GlobalVariable*> globals_;
  llvm::GlobalVariable* skippable_flag_ = nullptr;
};

}  // namespace aps::codegen
