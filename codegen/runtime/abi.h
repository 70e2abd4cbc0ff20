// The functions that compiled code calls. ir/runtime_calls.cpp declares the same ones to LLVM.
#pragma once

#include <cstddef>
#include <cstdint>

#include "codegen/runtime/host.h"

namespace aps::runtime {

// In the text of a built program's run-time error, a zero byte is followed by one of these.
enum class Directive : char {
  End = '\0',
  FirstValue = '1',
  SecondValue = '2',
  BeginSkippable = '[',  // what follows is printed only for a fault in a skippable operand,
  EndSkippable = ']',    // up to here
};

// Forgets the cells of an earlier run, whose addresses the next may reuse.
void forget_rare_values();

extern "C" {

void aps_echo(std::int64_t value);

// Zeroed memory, for a closure or a cell.
void* aps_allocate(std::size_t bytes);
void* aps_allocate_pointer_free(std::size_t bytes);

// A 64-bit length, then that many unset cells.
void* aps_new_vector(std::int64_t length, std::size_t cell_bytes, bool holds_pointers);

// One integer is stored as zero, like an unset cell (see ir/cells.cpp). These tell them apart,
// given what the cell now holds; they have work to do only if that is zero.
void aps_note_store(void* cell, std::int64_t stored);
bool aps_is_unset(const void* cell, std::int64_t stored);

// For built programs only: the JIT has an aps_fail of its own, and no main.
[[noreturn]] void aps_fail(const char* text, std::int64_t first, std::int64_t second,
                           bool in_skippable_operand);
int aps_main(void (*program)(), const StopMessages* messages, std::size_t memory_limit,
             double timeout_seconds);
}

}  // namespace aps::runtime
