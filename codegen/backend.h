// LLVM's optimiser, code generator and in-memory linker. Their headers are slow to compile, so
// backend.cpp alone includes them.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "codegen/codegen.h"

namespace llvm {
class Module;
class TargetMachine;
}  // namespace llvm

namespace aps::codegen {

// For the machine on which aps runs. An error of LLVM's is a bug of ours: a std::logic_error.
class Backend {
 public:
  explicit Backend(Optimisation optimisation);
  ~Backend();

  void set_target(llvm::Module& module) const;
  void optimise(llvm::Module& module) const;

  // IR, assembly, or else an object file.
  std::string emit(llvm::Module& module, Artefact artefact) const;

 private:
  Optimisation optimisation_;
  std::unique_ptr<llvm::TargetMachine> machine_;
};

struct HostSymbol {
  const char* name;
  void* address;
};

// Links objects into this process and hands their function `entry` to `use`. Until `use` returns,
// their globals are roots for the collector, which must have started.
void load_objects(std::span<const std::string> objects, std::span<const HostSymbol> imports,
                  const char* entry, const std::function<void(void (*)())>& use);

}  // namespace aps::codegen
