// A large stack that costs nothing until it is used.
//
// Its addresses are reserved, but only the top is open. Touching the rest raises SIGSEGV, whose
// handler opens some more if the memory limit allows, and otherwise stops the program. So no call
// pays for a depth check.
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "codegen/runtime/host.h"
#include "codegen/runtime/internal.h"

// AddressSanitizer must be told of a change of stack. Without it these symbols are null.
extern "C" {
// NOLINTBEGIN(readability-identifier-naming)
[[gnu::weak]] void __sanitizer_start_switch_fiber(void**, const void*, std::size_t);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void*, const void**, std::size_t*);
// NOLINTEND(readability-identifier-naming)
}

namespace aps::runtime {
namespace {

constexpr std::size_t largest_stack = std::size_t{16} << 30U;
constexpr std::size_t growth_step = 2 * mebibyte;
constexpr std::size_t signal_stack_bytes = std::size_t{128} << 10U;

// It grows down from `top`. The lowest step is never opened: it is the guard.
struct Stack {
  char* top;
  std::size_t reserved;
  std::size_t open;
  bool in_use;

  int (*work)(void*);
  void* argument;
  int result;
};
constinit Stack stack{};

std::size_t whole_steps(std::size_t bytes) { return ((bytes / growth_step) + 1) * growth_step; }

bool open_stack(std::size_t bytes) {
  if (mprotect(stack.top - bytes, bytes - stack.open, PROT_READ | PROT_WRITE) != 0) return false;
  stack.open = bytes;
  return true;
}

// Under `ulimit -v`, other reservations are cut short too, and end in a guard of their own.
bool is_past_a_short_reservation(const siginfo_t& details) {
  rlimit addresses{};
  getrlimit(RLIMIT_AS, &addresses);
  return addresses.rlim_cur != RLIM_INFINITY && details.si_signo == SIGSEGV &&
         details.si_code == SEGV_ACCERR;
}

void on_bad_access(int /*signal*/, siginfo_t* details, void* /*context*/) {
  const std::size_t depth = reinterpret_cast<std::uintptr_t>(stack.top) -
                            reinterpret_cast<std::uintptr_t>(details->si_addr);
  if (depth <= stack.open || depth > stack.reserved) {
    stop(is_past_a_short_reservation(*details) ? Stop::MemoryLimit : Stop::Crash);
  }
  const std::size_t needed = whole_steps(depth);
  if (needed >= stack.reserved || !claim_for_stack(needed) || !open_stack(needed)) {
    stop(Stop::RecursionLimit);
  }
}

void catch_bad_accesses(void* signal_stack) {
  const stack_t alternate{.ss_sp = signal_stack, .ss_flags = 0, .ss_size = signal_stack_bytes};
  sigaltstack(&alternate, nullptr);
  struct sigaction action{};
  action.sa_sigaction = on_bad_access;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  for (const int signal : std::array{SIGSEGV, SIGBUS, SIGILL}) sigaction(signal, &action, nullptr);
  // Passing `ulimit -f` is then a failed write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  // A closed pipe ends the process quietly, even if its parent ignores the signal.
  std::signal(SIGPIPE, SIG_DFL);
}

void* map_memory(std::size_t bytes, int protection) {
  void* memory = mmap(nullptr, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) stop(Stop::MemoryLimit);
  return memory;
}

void reserve_stack() {
  // Under `ulimit -v` a reservation counts as memory, so most is left for the heap.
  rlimit addresses{};
  getrlimit(RLIMIT_AS, &addresses);
  stack.reserved = whole_steps(std::min<std::size_t>(largest_stack, addresses.rlim_cur / 3));
  stack.top = static_cast<char*>(map_memory(stack.reserved, PROT_NONE)) + stack.reserved;
  // Deep recursion fills huge pages several times sooner; a short run touches none of them.
  madvise(stack.top - stack.reserved, stack.reserved - growth_step, MADV_HUGEPAGE);
  madvise(stack.top - growth_step, growth_step, MADV_NOHUGEPAGE);
  if (!open_stack(growth_step)) stop(Stop::MemoryLimit);
  catch_bad_accesses(map_memory(signal_stack_bytes, PROT_READ | PROT_WRITE));
}

void enter_stack() {
  const bool sanitized = __sanitizer_start_switch_fiber != nullptr;
  const void* caller_stack = nullptr;
  std::size_t caller_bytes = 0;
  if (sanitized) __sanitizer_finish_switch_fiber(nullptr, &caller_stack, &caller_bytes);
  stack.result = stack.work(stack.argument);
  if (sanitized) __sanitizer_start_switch_fiber(nullptr, caller_stack, caller_bytes);
}

}  // namespace

int run_on_large_stack(int (*work)(void*), void* argument) {
  if (stack.in_use) return work(argument);
  if (stack.top == nullptr) reserve_stack();
  stack.work = work;
  stack.argument = argument;

  ucontext_t caller{};
  ucontext_t callee{};
  getcontext(&callee);
  callee.uc_stack.ss_sp = stack.top - stack.open;
  callee.uc_stack.ss_size = stack.open;
  callee.uc_link = &caller;
  makecontext(&callee, enter_stack, 0);

  void* sanitizer_state = nullptr;
  if (__sanitizer_start_switch_fiber != nullptr) {
    __sanitizer_start_switch_fiber(&sanitizer_state, stack.top - stack.reserved, stack.reserved);
  }
  // getcontext returns a second time when the work is done. Unlike swapcontext, this draws no
  // warning from AddressSanitizer.
  getcontext(&caller);
  stack.in_use = !stack.in_use;
  if (stack.in_use) setcontext(&callee);
  if (__sanitizer_finish_switch_fiber != nullptr) {
    __sanitizer_finish_switch_fiber(sanitizer_state, nullptr, nullptr);
  }
  return stack.result;
}

void* stack_base() { return stack.top; }

std::size_t trim_stack() {
  const auto depth = stack.top - static_cast<char*>(__builtin_frame_address(0));
  const std::size_t kept = whole_steps(static_cast<std::size_t>(depth) + (growth_step / 2));
  if (kept < stack.open) {
    madvise(stack.top - stack.open, stack.open - kept, MADV_DONTNEED);
    mprotect(stack.top - stack.open, stack.open - kept, PROT_NONE);
    stack.open = kept;
  }
  return stack.open;
}

}  // namespace aps::runtime
