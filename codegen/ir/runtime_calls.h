// The run-time library (runtime/abi.h), as LLVM sees it. Each function is declared on first use.
#pragma once

#include <llvm/IR/Intrinsics.h>
#include <llvm/IR/Module.h>

namespace aps::codegen {

class RuntimeCalls {
 public:
  explicit RuntimeCalls(llvm::Module& module);

  llvm::Function* echo();
  llvm::Function* allocate(bool holds_pointers);
  llvm::Function* new_vector();
  llvm::Function* note_store();
  llvm::Function* is_unset();
  llvm::Function* fail();

  // For code that must be quick to compile; these are defined in the module itself.
  // `fail`, with a first argument that says whether to.
  llvm::Function* fail_if();
  // Takes the arguments of `fail`, and gives the operation's result unless it overflows.
  llvm::Function* checked(llvm::Intrinsic::ID operation, llvm::StringRef name);

 private:
  template <typename Describe>
  llvm::Function* declare(llvm::StringRef name, llvm::Type* result,
                          llvm::ArrayRef<llvm::Type*> parameters, Describe describe);
  llvm::BasicBlock* start_definition(llvm::Function& function);

  llvm::Module& module_;
  llvm::Type* void_;
  llvm::Type* bool_;
  llvm::Type* word_;
  llvm::Type* pointer_;
};

}  // namespace aps::codegen
