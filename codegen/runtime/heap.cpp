// The collected heap, and the memory limit that it shares with the stack.
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <malloc.h>

#include <algorithm>
#include <cstring>

#include "codegen/runtime/host.h"
#include "codegen/runtime/internal.h"

namespace aps::runtime {
namespace {

// Collections start once this much is allocated. Pages cost nothing until they are touched.
constexpr std::size_t initial_heap = 8 * mebibyte;

struct Budget {
  std::size_t limit = default_memory_limit;
  std::size_t stack_bytes = 0;
  bool collector_started = false;
};
constinit Budget budget;

std::size_t heap_allowance() {
  return std::max(budget.limit, budget.stack_bytes + mebibyte) - budget.stack_bytes;
}

std::size_t total_size(std::size_t header_bytes, std::size_t count, std::size_t item_bytes) {
  std::size_t bytes = 0;
  if (__builtin_mul_overflow(count, item_bytes, &bytes) ||
      __builtin_add_overflow(bytes, header_bytes, &bytes) || bytes > budget.limit) {
    stop(Stop::MemoryLimit);
  }
  return bytes;
}

void initialise_collector() {
  GC_stack_base base{};
  base.mem_base = stack_base();
  GC_set_stackbottom(nullptr, &base);
  GC_set_markers_count(1);
  GC_set_all_interior_pointers(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_INIT();
  GC_set_max_retries(2);  // collect everything before giving up
  GC_set_oom_fn([](std::size_t /*bytes*/) -> void* { stop(Stop::MemoryLimit); });
  GC_expand_hp(std::min(initial_heap, heap_allowance() / 4));
}

}  // namespace

void set_memory_limit(std::size_t bytes) { budget.limit = bytes; }

std::size_t memory_limit() { return budget.limit; }

void start_collector() {
#ifdef __GLIBC__
  malloc_trim(0);  // what earlier phases have freed no longer counts against the limit
#endif
  budget.stack_bytes = trim_stack();
  if (!budget.collector_started) initialise_collector();
  budget.collector_started = true;
  GC_set_max_heap_size(heap_allowance());
}

// Called from a signal handler: neither function of the collector takes its lock.
bool claim_for_stack(std::size_t total_bytes) {
  if (!budget.collector_started) return total_bytes <= default_memory_limit;
  if (total_bytes > budget.limit / 2 || total_bytes + GC_get_heap_size() > budget.limit) {
    return false;
  }
  budget.stack_bytes = total_bytes;
  GC_set_max_heap_size(heap_allowance());
  return true;
}

void* allocate(std::size_t header_bytes, std::size_t count, std::size_t item_bytes) {
  return GC_malloc(total_size(header_bytes, count, item_bytes));
}

void* allocate_pointer_free(std::size_t header_bytes, std::size_t count, std::size_t item_bytes) {
  const std::size_t bytes = total_size(header_bytes, count, item_bytes);
  return std::memset(GC_malloc_atomic(bytes), 0, bytes);
}

void add_roots(void* begin, void* end) { GC_add_roots(begin, end); }

void remove_roots(void* begin, void* end) { GC_remove_roots(begin, end); }

}  // namespace aps::runtime
