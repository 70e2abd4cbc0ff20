// LLVM's static constructors, which cmake/llvm_constructors.ld keeps from running before main.
#pragma once

namespace aps::codegen {

// Must precede any use of LLVM. Only the first call does anything.
void start_llvm();

}  // namespace aps::codegen
