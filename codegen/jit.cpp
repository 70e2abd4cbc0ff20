// Running a compiled program inside aps.
#include <array>
#include <csetjmp>
#include <cstring>

#include "codegen/codegen.h"
#include "codegen/compile.h"
#include "codegen/runtime/abi.h"

namespace aps::codegen {
namespace {

// A failed check jumps straight out of the program, whose frames need no cleaning up. Compiled
// code carries no context that could lead here, so there is one such record per process.
struct Escape {
  std::jmp_buf target;
  std::size_t site;
  std::int64_t first;
  std::int64_t second;
  bool in_skippable_operand;
};
Escape escape;

[[noreturn]] void fail_in_jit(std::size_t site, std::int64_t first, std::int64_t second,
                              bool in_skippable_operand) {
  escape.site = site;
  escape.first = first;
  escape.second = second;
  escape.in_skippable_operand = in_skippable_operand;
  std::longjmp(escape.target, 1);
}

bool runs_to_its_end(void (*entry)()) {
  if (setjmp(escape.target) != 0) return false;
  entry();
  return true;
}

template <typename Signature>
HostSymbol host_symbol(const char* name, Signature* function) {
  return {name, reinterpret_cast<void*>(function)};
}

auto host_symbols() {
  return std::array{
      host_symbol("aps_echo", runtime::aps_echo),
      host_symbol("aps_allocate", runtime::aps_allocate),
      host_symbol("aps_allocate_pointer_free", runtime::aps_allocate_pointer_free),
      host_symbol("aps_new_vector", runtime::aps_new_vector),
      host_symbol("aps_note_store", runtime::aps_note_store),
      host_symbol("aps_is_unset", runtime::aps_is_unset),
      host_symbol("aps_fail", fail_in_jit),
      // The optimiser may turn a loop into one of these.
      host_symbol("memset", std::memset),
      host_symbol("memcpy", std::memcpy),
      host_symbol("memmove", std::memmove),
  };
}

struct CompiledProgram {
  std::vector<std::string> objects;
  std::vector<Fault> faults;
};

CompiledProgram compile_program(const CheckedProgram& program, Optimisation optimisation) {
  Lowering lowering(program, Reporting::ByIndex);
  std::vector<std::string> objects;
  for (const Batch& batch : bounded_batches(lowering.plan)) {
    objects.push_back(compile(lowering, batch, optimisation, Artefact::Object, [](Unit&) {}));
  }
  return {std::move(objects), std::move(lowering.faults)};
}

}  // namespace

std::optional<Fault> run_jit(const CheckedProgram& program, Optimisation optimisation) {
  const CompiledProgram compiled = compile_program(program, optimisation);
  runtime::start_collector();
  runtime::forget_rare_values();
  bool finished = false;
  load_objects(compiled.objects, host_symbols(), program_symbol,
               [&](void (*entry)()) { finished = runs_to_its_end(entry); });
  if (finished) return std::nullopt;

  Fault fault = compiled.faults[escape.site];
  fault.first = escape.first;
  fault.second = escape.second;
  fault.in_skippable_operand = escape.in_skippable_operand;
  return fault;
}

}  // namespace aps::codegen
