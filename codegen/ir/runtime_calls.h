// The run-time library (runtime/abi.h), as LLVM sees it. Each function is declared on first use.
#pragma once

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
  // Defined in the module itself: `fail` with a first argument that says whether to.
  llvm::Function* fail_if();

 private:
  template <typename Describe>
  llvm::Function* declare(llvm::StringRef name, llvm::Type* result,
                          llvm::ArrayRef<llvm::Type*> parameters, Describe describe);

  llvm::Module& module_;
  llvm::Type* void_;
  llvm::Type* bool_;
  llvm::Type* word_;
  llvm::Type* pointer_;
};

}  // namespace aps::codegen
