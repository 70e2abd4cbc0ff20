// What is decided about a program before any code is emitted: how each function is called and
// what it carries, where each name lives, which calls are in tail position, and where a huge body
// is cut.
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

// How much code there is, apart from the functions and the pieces within it.
struct Extent {
  std::size_t nodes = 0;       // commands and expressions
  std::size_t loop_depth = 0;  // of its most deeply nested WHILE
};

struct FunctionPlan;

// A place where a function is called, or used as a value.
struct Use {
  const FunctionPlan* function = nullptr;
  bool in_loop = false;
};

struct FunctionPlan {
  const Function* function = nullptr;
  std::string_view name;
  Sort result = Sort::Void;
  Extent extent;
  std::vector<Use> uses;  // of other functions, by this one
  Shape shape = Shape::Closed;
  std::vector<const Binding*> free_names;  // what the shape carries
  bool escapes = false;                    // it is used as a value
  bool loops_on_itself = false;            // it calls itself in tail position
  bool in_tail_call = false;               // it makes or receives any other tail call
  bool is_cut = false;                     // some of its body is in pieces

  // Every function that a caller may not know takes its closure, after its arguments.
  bool takes_closure() const { return escapes || shape == Shape::Closure; }
};

// A run of commands, or an expression, that is compiled apart from the body around it. LLVM's cost
// grows faster than the size of a function and the depth of its loops, so both are kept bounded.
struct Piece {
  const FunctionPlan* owner = nullptr;
  std::span<Command* const> commands{};
  const Expr* expression = nullptr;
  Extent extent;
  bool in_loop = false;
  bool is_tail = false;  // the expression's value is the result of the owner

  const Node& first_node() const {
    if (expression != nullptr) return *expression;
    return *commands.front();
  }
};

// The facts about one node. Each field is for the kind of node that it names.
struct NodePlan {
  FunctionPlan* function = nullptr;  // Function; Binding that always stands for this function
  const Expr* literal = nullptr;     // Binding of a CONST whose value is written out
  const Piece* piece = nullptr;      // Expr or Command with which a piece starts
  bool is_global = false;            // top-level Binding that a function or an `adr` uses
  bool is_tail_call = false;         // Application or Call
};

struct Plan {
  std::deque<FunctionPlan> functions;  // in source order, so outer before inner
  std::deque<Piece> pieces;
  std::size_t total_nodes = 0;          // commands and expressions
  std::vector<NodePlan> nodes;          // by id
  bool has_skippable_operands = false;  // 2018: the second operand of and, or
  bool calls_in_skippable_operand = false;

  const FunctionPlan& top_level() const { return functions.front(); }

  const NodePlan& operator[](const Node& node) const { return nodes[node.id]; }
  NodePlan& operator[](const Node& node) { return nodes[node.id]; }

  // The function that `callee` is certain to be, or null.
  FunctionPlan* known_function(const Expr& callee) const;
};

Plan plan_program(const CheckedProgram& program);

// The sort of a name's value, or of the content of its cell.
Sort sort_of_binding(const Binding& binding);

}  // namespace aps::codegen
