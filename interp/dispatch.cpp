#include "interp/dispatch.h"

namespace aps::interp {
namespace {

using Chosen = Evaluator::Rule;

template <typename Construct, typename... Known>
[[gnu::flatten]] Value evaluate_as(Evaluator& evaluator, const Expr& node, const Frame& frame) {
  if constexpr (sizeof...(Known) == 0) {
    return evaluator.evaluate(downcast<Construct>(node), frame);
  } else {
    return evaluator.evaluate<Known...>(downcast<Construct>(node), frame);
  }
}

template <Operator Op, typename... Known>
[[gnu::flatten]] Value evaluate_primitive(Evaluator& evaluator, const Expr& node,
                                          const Frame& frame) {
  return evaluator.evaluate<Op, Known...>(downcast<Primitive>(node), frame);
}

// A primitive that is used as a value has no slot, and is the abstraction that it stands for.
Value evaluate_expansion(Evaluator& evaluator, const Expr& node, const Frame& frame) {
  return evaluator.evaluate(*downcast<Name>(node).expansion, frame);
}

template <typename Construct, typename... Known>
[[gnu::flatten]] Completion execute_as(Evaluator& evaluator, const Command& node,
                                       const Frame& frame) {
  if constexpr (sizeof...(Known) == 0) {
    return evaluator.execute(downcast<Construct>(node), frame);
  } else {
    return evaluator.execute<Known...>(downcast<Construct>(node), frame);
  }
}

// Calls `choose<Known...>()`, with Name, Number or Expr for each operand.
template <typename... Known, typename Choose>
Chosen knowing(const Choose& choose) {
  return choose.template operator()<Known...>();
}

template <typename... Known, typename Choose, typename... Rest>
Chosen knowing(const Choose& choose, const Expr* operand, Rest... rest) {
  const Name* name = operand ? as<Name>(*operand) : nullptr;
  if (name && name->binding) return knowing<Known..., Name>(choose, rest...);
  if (operand && as<Number>(*operand)) return knowing<Known..., Number>(choose, rest...);
  return knowing<Known..., Expr>(choose, rest...);
}

template <typename Construct>
Chosen rule_for(const Construct&) {
  if constexpr (std::derived_from<Construct, Expr>) {
    return {.evaluate = evaluate_as<Construct>};
  } else {
    return {.execute = execute_as<Construct>};
  }
}

Chosen rule_for(const Name& name) {
  return {.evaluate = name.binding ? evaluate_as<Name> : evaluate_expansion};
}

template <std::size_t Index = 0>
Chosen rule_for(const Primitive& form) {
  constexpr auto op = static_cast<Operator>(Index);
  if constexpr (op != Operator::Div) {
    if (form.op != op) return rule_for<Index + 1>(form);
  }
  return knowing([]<typename... K> { return Chosen{.evaluate = evaluate_primitive<op, K...>}; },
                 form.left, form.right);
}

Chosen rule_for(const Nth& form) {
  return knowing([]<typename... K> { return Chosen{.evaluate = evaluate_as<Nth, K...>}; },
                 form.vector, form.index);
}

Chosen rule_for(const Set& set) {
  if (const auto* cell = as<Nth>(*set.target)) {
    return knowing([]<typename... K> { return Chosen{.execute = execute_as<Set, Nth, K...>}; },
                   cell->vector, cell->index, set.value);
  }
  return knowing([]<typename K> { return Chosen{.execute = execute_as<Set, Name, Expr, Expr, K>}; },
                 set.value);
}

}  // namespace

Chosen choose_rule(const Expr& expression) {
  return visit(expression, [](const auto& concrete) { return rule_for(concrete); });
}

Chosen choose_rule(const Command& command) {
  return visit(command, [](const auto& concrete) { return rule_for(concrete); });
}

}  // namespace aps::interp
