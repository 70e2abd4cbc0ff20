// APS has no remainder, so programs write `(sub a (mul b (div a b)))` or compare `a` with that
// product. Neither operation can overflow there, which LLVM does not see through their checks.
#pragma once

namespace llvm {
class Module;
}  // namespace llvm

namespace aps::codegen {

void find_remainders(llvm::Module& module);

}  // namespace aps::codegen
