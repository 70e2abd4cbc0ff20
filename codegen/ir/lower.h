// From a checked program to an LLVM module.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "codegen/codegen.h"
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
  ByIndex,  // an index into Unit::faults, for the JIT
  ByText,   // the address of the whole diagnostic, for a program that runs without aps
};

struct Unit {
  Unit();
  ~Unit();

  std::unique_ptr<llvm::LLVMContext> context;
  std::unique_ptr<llvm::Module> module;
  std::vector<Fault> faults;              // one for each check, without its values
  std::vector<llvm::WeakVH> fault_texts;  // ByText: the declaration of each one's text
  bool has_skippable_operands = false;
  bool is_huge = false;  // some of it is too large to optimise
};

// Fills a module whose target is already set.
void lower(const CheckedProgram& program, Reporting reporting, Unit& unit);

// Adds `main`, and the text of every fault that can still happen. Called after optimising, it
// renders nothing for the checks that were proved needless.
void make_standalone(Unit& unit, const Source& source, const BuildOptions& options);

}  // namespace aps::codegen
