// The process in which an APS program runs: its stack, heap, output and limits.
//
// The evaluator, the JIT and built executables share this code, so they meet a limit in the same
// way. It uses libc and the collector only. Signal handlers need its state, which is therefore
// one per process, for one thread.
#pragma once

#include <cstddef>
#include <cstdint>

namespace aps::runtime {

// ---------------------------------------------------------------------------------------------
// Stopping

// The last words of the process, each printed as it stands, newline included. The strings must
// last as long as the process.
struct StopMessages {
  const char* recursion_limit;  // exit 5
  const char* memory_limit;     // exit 5
  const char* time_limit;       // exit 5
  const char* cannot_write;     // exit 2
  const char* crash;            // exit 70
};

enum class Stop : std::uint8_t { RecursionLimit, MemoryLimit, TimeLimit, CannotWrite, Crash };

void set_stop_messages(const StopMessages& messages);

// Flushes what was echoed, prints the message and ends the process. Safe in a signal handler.
[[noreturn]] void stop(Stop reason);

// Stops with TimeLimit once this much real time has passed from now; 0 cancels.
void set_timeout(double seconds);

// ---------------------------------------------------------------------------------------------
// The stack

// Returns work(argument), run on a stack that grows on demand and stops with RecursionLimit when
// it can grow no more. No exception may leave `work`. A nested call stays on the same stack.
int run_on_large_stack(int (*work)(void*), void* argument);

template <typename Work>
int run_on_large_stack(Work work) {
  return run_on_large_stack([](void* erased) -> int { return (*static_cast<Work*>(erased))(); },
                            &work);
}

// ---------------------------------------------------------------------------------------------
// The heap

inline constexpr std::size_t default_memory_limit = std::size_t{2} << 30U;

// Bounds the heap and the stack together, from start_collector on. The stack may take half.
void set_memory_limit(std::size_t bytes);

// From now on, also stops with MemoryLimit if the process as a whole goes past that limit.
void watch_memory();

// Call it on the large stack, before a program runs. Calling it again is harmless.
// The collector sees the stack, static data and its own heap, but not what `new` returns.
void start_collector();

// Zeroed memory for `header_bytes + count * item_bytes`, or a stop with MemoryLimit. A pointer
// to any of its bytes keeps it alive. The collector does not look inside pointer-free memory.
void* allocate(std::size_t header_bytes, std::size_t count = 0, std::size_t item_bytes = 0);
void* allocate_pointer_free(std::size_t header_bytes, std::size_t count = 0,
                            std::size_t item_bytes = 0);

// Shows the collector, or hides from it again, other memory that points into the heap.
void add_roots(void* begin, void* end);
void remove_roots(void* begin, void* end);

// ---------------------------------------------------------------------------------------------
// Output

// Writes the number and a newline to standard output: at once on a terminal, else when the buffer
// is full or flushed. Both functions stop with CannotWrite if writing fails. The buffer is also
// flushed before SIGINT, SIGTERM or SIGHUP ends the process.
void echo(std::int64_t value);
void flush_output();

}  // namespace aps::runtime
