// One walk over the program gathers the facts; closure conversion then chooses each shape.
#include "codegen/plan.h"

#include <algorithm>
#include <utility>

#include "frontend/primitives.h"
#include "frontend/visit.h"

namespace aps::codegen {
namespace {

// Code beyond these bounds is cut into pieces.
constexpr std::size_t most_nodes = 2000;
constexpr std::size_t most_nested_loops = 12;
constexpr std::size_t nodes_per_piece = 1000;
// Loops are optimised and the code between them is not, so this much of either is kept apart.
constexpr std::size_t fewest_nodes_per_piece = 100;
// With more extra arguments than registers, a closure is cheaper than lifting.
constexpr std::size_t most_lifted_names = 6;

enum class Tail : bool { No, Yes };

void include(Extent& whole, const Extent& part) {
  whole.nodes += part.nodes;
  whole.loop_depth = std::max(whole.loop_depth, part.loop_depth);
}

bool has_room(const Extent& piece, const Extent& next) {
  const bool alike = (piece.loop_depth == 0) == (next.loop_depth == 0);
  return piece.nodes < (alike ? nodes_per_piece : fewest_nodes_per_piece);
}

class Survey {
 public:
  Survey(const CheckedProgram& program, Plan& plan) : program_(program), plan_(plan) {}

  void top_level(const Function& main) {
    FunctionPlan& planned = plan_.functions.emplace_back();
    planned.function = &main;
    planned.name = "program";
    scope_ = {.function = &planned};
    block(*main.block, Tail::No);
    planned.extent = scope_.extent;
  }

 private:
  struct Scope {
    FunctionPlan* function = nullptr;
    Extent extent{};  // of what is being measured
    std::size_t open_loops = 0;
    bool in_skippable_operand = false;
  };

  FunctionPlan& function(const Function& code, std::string_view name,
                         const Binding* bound_to = nullptr) {
    if (plan_[code].function != nullptr) return *plan_[code].function;  // a shared expansion
    FunctionPlan& planned = plan_.functions.emplace_back();
    planned.function = &code;
    planned.name = name;
    planned.result = result_of(code);
    plan_[code].function = &planned;
    if (bound_to != nullptr) plan_[*bound_to].function = &planned;
    if (bound_to == nullptr || !bound_to->global) note_use(planned);

    const Scope outer = std::exchange(scope_, {.function = &planned});
    if (code.expression != nullptr) {
      expression(*code.expression, Tail::Yes);
    } else {
      block(*code.block, planned.result == Sort::Void ? Tail::Yes : Tail::No);
    }
    planned.extent = scope_.extent;
    if (planned.is_cut) {
      // No piece can jump back to the start, and each leaves by a tail call: see ir/pieces.cpp.
      planned.loops_on_itself = false;
      planned.in_tail_call = true;
    }
    scope_ = outer;
    return planned;
  }

  void note_use(const FunctionPlan& used) const {
    scope_.function->uses.push_back({&used, scope_.open_loops > 0});
  }

  Sort result_of(const Function& code) const {
    if (code.result != nullptr) return sort_of(*code.result);
    if (code.expression == nullptr) return Sort::Void;
    // The expansion of a primitive is no part of the typing proof.
    if (const auto* body = as<Primitive>(*code.expression)) {
      return find_primitive(name_of(body->op))->result == Type::Kind::Int ? Sort::Int : Sort::Bool;
    }
    return program_.sort_of(*code.expression);
  }

  template <typename CommandOrExpr>
  Extent measure(const CommandOrExpr& node, Tail tail) {
    ++plan_.total_nodes;
    const Extent around = std::exchange(scope_.extent, {.nodes = 1});
    visit(node, [&](const auto& concrete) { this->walk(concrete, tail); });
    return std::exchange(scope_.extent, around);
  }

  // All that remains in its place is a call.
  void cut_out(Piece piece) {
    piece.owner = scope_.function;
    piece.in_loop = scope_.open_loops > 0;
    plan_[piece.first_node()].piece = &plan_.pieces.emplace_back(piece);
    scope_.function->is_cut = true;
    ++scope_.extent.nodes;
  }

  void block(const Block& body, Tail tail) {
    const std::span<Command* const> commands = body.commands;
    std::vector<Extent> extents;
    Extent whole;
    for (const Command* each : commands) {
      include(whole,
              extents.emplace_back(measure(*each, each == commands.back() ? tail : Tail::No)));
    }
    if (whole.nodes <= most_nodes && whole.loop_depth <= most_nested_loops) {
      include(scope_.extent, whole);
      return;
    }
    for (std::size_t first = 0, next = 0; first < commands.size(); first = next) {
      Extent run;
      while (next < commands.size() && has_room(run, extents[next])) include(run, extents[next++]);
      cut_out({.commands = commands.subspan(first, next - first), .extent = run});
    }
  }

  void expression(const Expr& node, Tail tail = Tail::No) {
    const Extent extent = measure(node, tail);
    if (extent.nodes <= most_nodes || as<Adr>(node) != nullptr) {
      include(scope_.extent, extent);
    } else {
      cut_out({.expression = &node, .extent = extent, .is_tail = tail == Tail::Yes});
    }
  }

  void expressions(std::initializer_list<const Expr*> operands) {
    for (const Expr* operand : operands) {
      if (operand != nullptr) expression(*operand);
    }
  }

  void call(const Node& node, const Expr& callee, std::span<Expr* const> arguments, Tail tail) {
    if (const auto* abstraction = as<Abstraction>(callee)) {
      function(*abstraction->function, "lambda");
    } else if (const FunctionPlan* known = plan_.known_function(callee)) {
      note_use(*known);
    } else {
      expression(callee);
    }
    for (const Expr* argument : arguments) expression(*argument);
    plan_.calls_in_skippable_operand |= scope_.in_skippable_operand;
    if (tail == Tail::No) return;

    plan_[node].is_tail_call = true;
    FunctionPlan* target = plan_.known_function(callee);
    if (target == scope_.function) {
      target->loops_on_itself = true;
      return;
    }
    scope_.function->in_tail_call = true;
    if (target != nullptr) target->in_tail_call = true;
  }

  void walk(const ConstDec& node, Tail /*tail*/) {
    if (const auto* abstraction = as<Abstraction>(*node.value)) {
      function(*abstraction->function, node.name->name, node.name);
    } else if (as<Number>(*node.value) != nullptr || as<Boolean>(*node.value) != nullptr) {
      plan_[*node.name].literal = node.value;
    } else {
      expression(*node.value);
    }
  }
  void walk(const VarDec& node, Tail /*tail*/) {
    plan_[*node.name].is_global = node.name->global && node.name->address_taken;
  }
  void walk(const FunDec& node, Tail /*tail*/) {
    function(*node.function, node.name->name, node.name);
  }
  void walk(const Echo& node, Tail /*tail*/) { expression(*node.value); }
  void walk(const Set& node, Tail /*tail*/) { expressions({node.target, node.value}); }
  void walk(const IfStat& node, Tail tail) {
    expression(*node.condition);
    block(*node.consequent, tail);
    block(*node.alternative, tail);
  }
  void walk(const While& node, Tail /*tail*/) {
    ++scope_.open_loops;
    expression(*node.condition);
    block(*node.body, Tail::No);
    --scope_.open_loops;
    ++scope_.extent.loop_depth;
  }
  void walk(const Call& node, Tail tail) { call(node, *node.callee, node.arguments, tail); }
  // RETURN of void ends only its own block, so the function may go on after it.
  void walk(const Return& node, Tail tail) {
    expression(*node.value, program_.sort_of(*node.value) == Sort::Void ? tail : Tail::Yes);
  }

  void walk(const Number& /*node*/, Tail /*tail*/) {}
  void walk(const Boolean& /*node*/, Tail /*tail*/) {}
  void walk(const Name& node, Tail /*tail*/) {
    if (node.binding == nullptr) {
      function(*node.expansion->function, node.text).escapes = true;
      return;
    }
    NodePlan& binding = plan_[*node.binding];
    if (binding.function != nullptr) {
      binding.function->escapes = true;
      note_use(*binding.function);
    } else if (node.binding->global) {
      binding.is_global |= scope_.function != &plan_.top_level();
    }
  }
  void walk(const If& node, Tail tail) {
    expression(*node.condition);
    expression(*node.consequent, tail);
    expression(*node.alternative, tail);
  }
  void walk(const Primitive& node, Tail /*tail*/) { expressions({node.left, node.right}); }
  void walk(const Logic& node, Tail /*tail*/) {
    expression(*node.left);
    const bool outer =
        std::exchange(scope_.in_skippable_operand, program_.program().edition == Edition::Of2018);
    plan_.has_skippable_operands |= scope_.in_skippable_operand;
    expression(*node.right);
    scope_.in_skippable_operand = outer;
  }
  void walk(const Abstraction& node, Tail /*tail*/) {
    function(*node.function, "lambda").escapes = true;
  }
  void walk(const Application& node, Tail tail) { call(node, *node.callee, node.arguments, tail); }
  void walk(const Alloc& node, Tail /*tail*/) { expression(*node.length); }
  void walk(const Len& node, Tail /*tail*/) { expression(*node.vector); }
  void walk(const Nth& node, Tail /*tail*/) { expressions({node.vector, node.index}); }
  void walk(const Vset& node, Tail /*tail*/) { expressions({node.vector, node.index, node.value}); }
  void walk(const Adr& node, Tail /*tail*/) { expression(*node.target); }

  const CheckedProgram& program_;
  Plan& plan_;
  Scope scope_;
};

// A function can capture only functions that start before it, whose shapes are already chosen.
void choose_shape(FunctionPlan& planned, const Plan& plan) {
  std::vector<const Binding*>& names = planned.free_names;
  for (const Capture& capture : planned.function->captures) {
    const NodePlan& captured = plan[*capture.binding];
    if (captured.literal != nullptr || captured.function == &planned) continue;
    if (captured.function == nullptr || captured.function->shape == Shape::Closure) {
      names.push_back(capture.binding);
    } else {
      // To call a lifted function is to need all that it needs.
      const std::vector<const Binding*>& needed = captured.function->free_names;
      names.insert(names.end(), needed.begin(), needed.end());
    }
  }
  std::ranges::sort(names, {}, &Binding::id);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  if (names.empty()) return;
  const bool liftable = !planned.escapes && names.size() <= most_lifted_names;
  planned.shape = liftable ? Shape::Lifted : Shape::Closure;
}

}  // namespace

FunctionPlan* Plan::known_function(const Expr& callee) const {
  if (const auto* abstraction = as<Abstraction>(callee)) {
    return (*this)[*abstraction->function].function;
  }
  const auto* name = as<Name>(callee);
  return name != nullptr && name->binding != nullptr ? (*this)[*name->binding].function : nullptr;
}

Plan plan_program(const CheckedProgram& program) {
  Plan plan;
  plan.nodes.resize(program.program().node_count());
  Survey(program, plan).top_level(*program.program().main);
  for (FunctionPlan& planned : plan.functions) choose_shape(planned, plan);
  return plan;
}

Sort sort_of_binding(const Binding& binding) {
  return binding.type != nullptr ? sort_of(*binding.type) : Sort::Function;
}

}  // namespace aps::codegen
