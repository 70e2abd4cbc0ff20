// The collected heap, and the memory limit that it shares with the stack.
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "codegen/runtime/host.h"
#include "codegen/runtime/internal.h"

namespace aps::runtime {
namespace {

// Collections start once this much is allocated. A program that keeps little then goes round in
// memory that the processor's cache holds, which gains more than the extra collections cost.
constexpr std::size_t initial_heap = 2 * mebibyte;
constexpr std::size_t collector_page = 4096;
constexpr std::size_t granule = 16;  // the collector rounds sizes up to a multiple of this
constexpr std::size_t cache_line = 64;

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

// The collector gives an object of over half a page whole pages of its own. The rows of a matrix
// would then all start alike, and a column would fall in one set of the processor's cache. So each
// starts at another cache line of the room that its last page has to spare.
std::size_t next_stagger(std::size_t bytes) {
  if (bytes < collector_page / 2) return 0;
  static constinit std::size_t turn = 0;
  const std::size_t spare = collector_page - 1 - bytes % collector_page;  // the collector adds 1
  return ++turn % (spare / cache_line + 1) * cache_line;
}

// Small objects come from the collector a page at a time, zeroed and linked by their first word.
// It scans this array like any other global, so those that are waiting are not reclaimed.
constinit std::array<void*, 4> free_lists{};

bool is_small(std::size_t bytes) { return bytes / granule < free_lists.size(); }

void* allocate_small(std::size_t bytes) {
  void*& list = free_lists[bytes / granule];
  // The largest size that rounds alike, given the byte that the collector adds.
  if (list == nullptr) list = GC_malloc_many(bytes | (granule - 1));
  if (list == nullptr) stop(Stop::MemoryLimit);
  void* object = list;
  list = std::exchange(*static_cast<void**>(object), nullptr);
  return object;
}

void initialise_collector() {
  GC_stack_base base{};
  base.mem_base = stack_base();
  GC_set_stackbottom(nullptr, &base);
  GC_set_markers_count(1);
  GC_set_all_interior_pointers(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_dont_precollect(1);  // a first collection would read all the static data of aps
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
  const std::size_t bytes = total_size(header_bytes, count, item_bytes);
  if (is_small(bytes)) return allocate_small(bytes);
  const std::size_t stagger = next_stagger(bytes);
  return static_cast<char*>(GC_malloc(stagger + bytes)) + stagger;
}

void* allocate_pointer_free(std::size_t header_bytes, std::size_t count, std::size_t item_bytes) {
  const std::size_t bytes = total_size(header_bytes, count, item_bytes);
  if (is_small(bytes)) return allocate_small(bytes);  // needlessly scanned, but sooner made
  const std::size_t stagger = next_stagger(bytes);
  return std::memset(static_cast<char*>(GC_malloc_atomic(stagger + bytes)) + stagger, 0, bytes);
}

void add_roots(void* begin, void* end) { GC_add_roots(begin, end); }

void remove_roots(void* begin, void* end) { GC_remove_roots(begin, end); }

}  // namespace aps::runtime
