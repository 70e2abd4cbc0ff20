// A host that cuts a program off. It counts work and not time, so an input always does the same.
#include "tests/fuzz/bounded_run.h"

#include <sanitizer/lsan_interface.h>

#include <csetjmp>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "interp/evaluate.h"

namespace aps::fuzz {
namespace {

constexpr std::size_t max_steps = 100'000;
constexpr std::size_t max_stack_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_heap_bytes = std::size_t{1} << 20U;

struct Run {
  std::uintptr_t stack_base = 0;
  std::size_t steps = 0;
  std::size_t heap_bytes = 0;
  // One allocation for each object, so that ASan guards the ends of each.
  std::vector<std::vector<std::byte>> objects{};
  std::jmp_buf cut_off{};
};

// Neither a Host's functions nor the compiler's hook take a context. Null outside the evaluator.
Run* current_run = nullptr;

std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

void* allocate(std::size_t header, std::size_t count, std::size_t item) {
  Run& run = *current_run;
  if (count > max_heap_bytes) std::longjmp(run.cut_off, 1);
  const std::size_t bytes = header + (count * item);
  run.heap_bytes += bytes;
  if (run.heap_bytes > max_heap_bytes) std::longjmp(run.cut_off, 1);
  current_run = nullptr;  // The library's inline functions may be the copies that count steps.
  void* object = run.objects.emplace_back(bytes).data();
  current_run = &run;
  return object;
}

void count_step() {
  if (current_run == nullptr) return;
  Run& run = *current_run;
  if (++run.steps > max_steps || run.stack_base - stack_position() > max_stack_bytes) {
    std::longjmp(run.cut_off, 1);
  }
}

void evaluate_until_cut_off(const CheckedProgram& program, Run& run,
                            std::optional<Diagnostic>& error) {
  const interp::Host host{[](std::int64_t) {}, allocate, allocate};
  if (setjmp(run.cut_off) == 0) {
    current_run = &run;
    std::optional<Diagnostic> result = interp::evaluate(program, host);
    current_run = nullptr;
    error = std::move(result);
  }
  current_run = nullptr;
}

}  // namespace

std::optional<Diagnostic> evaluate_within_bounds(const CheckedProgram& program) {
  // The cut may fall while the evaluator words an error, and so drop half a message.
  const __lsan::ScopedDisabler no_leak_check;
  Run run{.stack_base = stack_position()};
  std::optional<Diagnostic> error;
  evaluate_until_cut_off(program, run, error);
  return error;
}

}  // namespace aps::fuzz

// What the instrumented evaluator calls. An endless loop may skip the host, but not this.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void __cyg_profile_func_enter(void* /*function*/, void* /*caller*/) {
  aps::fuzz::count_step();
}
