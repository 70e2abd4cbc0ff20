// Keeps the inliner from growing a function without end.
//
// LLVM inlines any function that has one caller, and optimises the result again. Along a chain of
// such functions, that takes quadratic time or worse.
#pragma once

namespace llvm {
class Module;
}

namespace aps::codegen {

void bound_inlining(llvm::Module& module);

}  // namespace aps::codegen
