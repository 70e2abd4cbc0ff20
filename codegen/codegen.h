// Compiles a checked program with LLVM, to run it at once or to leave it in a file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "codegen/runtime/host.h"
#include "frontend/fault.h"
#include "typer/checked_program.h"

namespace aps::codegen {

enum class Optimisation : std::uint8_t { O0, O2 };

// Compiles the program in memory and runs it, under runtime::run_on_large_stack. It starts the
// collector; the caller sets the limits before, and calls runtime::flush_output after.
std::optional<Fault> run_jit(const CheckedProgram& program, Optimisation optimisation);

enum class Artefact : std::uint8_t { Executable, Object, Assembly, LlvmIr };

struct BuildOptions {
  Artefact artefact = Artefact::Executable;
  Optimisation optimisation = Optimisation::O2;
  std::string output;  // "-" is standard output, for assembly and IR

  // The limits under which the built program will run.
  std::size_t memory_limit = runtime::default_memory_limit;
  double timeout_seconds = 0;  // 0 for none
};

// Throws a Failure with Code::CannotWrite if the output cannot be written or `cc` fails. A file
// that was already there is then left as it was.
void build(const CheckedProgram& program, const BuildOptions& options);

}  // namespace aps::codegen
