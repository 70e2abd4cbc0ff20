// What the parts of the run-time library need from one another.
#pragma once

#include <cstddef>
#include <cstdint>

#include "codegen/runtime/host.h"

namespace aps::runtime {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;

// output.cpp
inline constexpr std::size_t longest_integer = 20;    // -9223372036854775808
char* format_integer(std::int64_t value, char* out);  // returns the end of the text
bool drain_output();                                  // false if writing failed
bool defer_while_writing(void (*ending)());           // true if a write is under way
void write_error(const char* text, std::size_t length);

// stop.cpp
void stop_between_writes(Stop reason);  // for a signal handler: it may return
void flush_before_termination();

// stack.cpp
void* stack_base();
std::size_t trim_stack();  // gives back what earlier phases used; returns the bytes still held

// heap.cpp
std::size_t memory_limit();
bool claim_for_stack(std::size_t total_bytes);  // false if the memory limit forbids it

}  // namespace aps::runtime
