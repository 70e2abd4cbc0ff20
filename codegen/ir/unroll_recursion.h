// Inlines small recursive functions into themselves, once, which LLVM never does.
//
// A C compiler turns the last call of `f(a) + f(b)` into a loop by reordering the additions.
// Checked additions cannot be reordered; halving the depth of the calls saves about as much.
#pragma once

namespace llvm {
class Module;
}

namespace aps::codegen {

void unroll_recursion(llvm::Module& module);

}  // namespace aps::codegen
