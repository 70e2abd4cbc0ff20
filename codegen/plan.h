// What is decided about a program before any code is emitted: how each function is called and
// what it carries, where each name lives, and which calls are in tail position.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string_view>
#include <vector>

#include "frontend/ast.h"
#include "typer/checked_program.h"

namespace aps::codegen {

// How a function reaches the local names of the functions around it.
enum class Shape : std::uint8_t {
  Closed,   // it needs none; as a value it is a constant
  Lifted,   // it is only ever called by name, and callers pass them as extra arguments
  Closure,  // they are kept in the heap, with the address of its code
};

// The code that becomes one LLVM function.
struct Extent {
  std::size_t nodes = 0;
  std::size_t loop_depth = 0;  // of its most deeply nested WHILE
};

struct FunctionPlan {
  const Function* function = nullptr;
  std::string_view name;
  Sort result = Sort::Void;
  Extent extent;
  Shape shape = Shape::Closed;
  std::vector<const Binding*> free_names;  // what the shape carries
  bool escapes = false;                    // it is used as a value
  bool loops_on_itself = false;            // it calls itself in tail position
  bool in_tail_call = false;               // it makes or receives any other tail call

  // Every function that a caller may not know takes its closure, after its arguments.
  bool takes_closure() const { return escapes || shape == Shape::Closure; }
};

// A run of top-level commands. LLVM's cost grows faster than a function's size, so a long program
// is cut into several.
struct Part {
  std::span<Command* const> commands;
  Extent extent;
};

// The facts about one node. Each field is for the kind of node that it names.
struct NodePlan {
  FunctionPlan* function = nullptr;  // Function; Binding that always stands for this function
  const Expr* literal = nullptr;     // Binding of a CONST whose value is written out
  std::uint32_t part = 0;            // top-level Binding: where it is declared
  bool is_global = false;            // top-level Binding that a function or another part uses
  bool is_tail_call = false;         // Application or Call
};

struct Plan {
  std::deque<FunctionPlan> functions;  // in source order, so outer before inner
  std::vector<Part> parts;
  std::size_t total_nodes = 0;              // commands and expressions
  std::vector<NodePlan> nodes;              // by id
  bool calls_in_skippable_operand = false;  // 2018: a call in the second operand of and, or

  const NodePlan& operator[](const Node& node) const { return nodes[node.id]; }
  NodePlan& operator[](const Node& node) { return nodes[node.id]; }

  // The function that `callee` is certain to be, or null.
  FunctionPlan* known_function(const Expr& callee) const;
};

Plan plan_program(const CheckedProgram& program);

// The sort of a name's value, or of the content of its cell.
Sort sort_of_binding(const Binding& binding);

}  // namespace aps::codegen
