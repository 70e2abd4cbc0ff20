#include "codegen/llvm_start.h"

#include <mutex>
#include <span>

// The linker script defines these two around the constructors.
extern "C" void (*const aps_llvm_constructors_begin[])();
extern "C" void (*const aps_llvm_constructors_end[])();

namespace aps::codegen {

void start_llvm() {
  static std::once_flag started;
  std::call_once(started, [] {
    for (const auto construct : std::span(aps_llvm_constructors_begin, aps_llvm_constructors_end)) {
      construct();
    }
  });
}

}  // namespace aps::codegen
