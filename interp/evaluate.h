// The reference evaluator: the big-step semantics of the notes, run on the AST.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "frontend/diagnostic.h"
#include "typer/checked_program.h"

namespace aps::interp {

// The world outside the program: the output stream ω, and room for the memory σ.
struct Host {
  // Gives `header + count * item` zeroed bytes, which last while the C++ stack or other such
  // memory points into them. It does not return when there is no room.
  using Allocator = void* (*)(std::size_t header, std::size_t count, std::size_t item);

  void (*echo)(std::int64_t value);
  Allocator allocate;
  Allocator allocate_pointer_free;
};

// Runs the program, and gives the run-time error that stopped it, if one did.
// A call that is not in tail position takes a few hundred bytes of the caller's stack.
std::optional<Diagnostic> evaluate(const CheckedProgram& program, const Host& host);

}  // namespace aps::interp
