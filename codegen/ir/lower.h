// From a checked program to LLVM modules.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "codegen/batches.h"
#include "codegen/codegen.h"
#include "codegen/fault_text.h"
#include "frontend/fault.h"
#include "typer/checked_program.h"

namespace llvm {
class LLVMContext;
class Module;
class WeakVH;
}  // namespace llvm

namespace aps::codegen {

// The function that runs the top level: `void aps_program()`.
inline constexpr const char* program_symbol = "aps_program";

// What aps_fail is given, to say which check failed.
enum class Reporting : std::uint8_t {
  ByIndex,  // an index into Lowering::faults, for the JIT
  ByText,   // the address of the whole diagnostic, for a program that runs without aps
};

// What the modules of a program have in common.
struct Lowering {
  Lowering(const CheckedProgram& checked, Reporting reported)
      : program(checked), plan(plan_program(checked)), reporting(reported) {}

  const CheckedProgram& program;
  const Plan plan;
  const Reporting reporting;
  std::vector<Fault> faults;  // ByIndex: one for each check, without its values
};

struct Unit {
  Unit();
  ~Unit();

  std::unique_ptr<llvm::LLVMContext> context;
  std::unique_ptr<llvm::Module> module;
  // ByText: one fault for each check, and the declaration of its text.
  std::vector<Fault> faults;
  std::vector<llvm::WeakVH> fault_texts;
};

// Fills a module whose target is already set.
void lower(Lowering& lowering, const Batch& batch, Unit& unit);

// Adds `main` beside the top level, and the text of every fault that can still happen. Called after
// optimising, it renders nothing for the checks that were proved needless.
void make_standalone(Unit& unit, const Source& source, const FaultTexts& texts,
                     const BuildOptions& options);

}  // namespace aps::codegen
