// The reference evaluator: the big-step semantics of the notes, run on the AST.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "frontend/diagnostic.h"
#include "interp/values.h"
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
std::optional<Diagnostic> evaluate(const CheckedProgram& checked, const Host& host);

struct NodeTables;

// A run that goes on from one program to the next, as at a prompt. Each program starts with the
// declarations of the one before, whose names keep their values.
class Interaction {
 public:
  explicit Interaction(const Host& host);
  ~Interaction();

  // Runs only these commands of the outermost block, and gives their expressions and commands new
  // ids. The program must last as long as any closure that they make. An error's calls are placed
  // in `shown`.
  std::optional<Diagnostic> run(const CheckedProgram& checked, const Block& commands,
                                const Source& shown);

  Value value_of(const Binding& constant) const { return globals_[constant.slot].value; }

 private:
  Host host_;
  std::unique_ptr<NodeTables> tables_;
  Slot* globals_ = nullptr;
};

}  // namespace aps::interp
