// The direct parts of each node, in the order in which they are written.
//
// `for_each_child(node, f)` calls `f` on each with a pointer to an Expr, Block, Command, Function,
// Binding or Type. It serves the passes that treat most constructs alike.
#pragma once

#include "frontend/ast.h"
#include "frontend/visit.h"

namespace aps {

template <typename N, typename F>
void for_each_child(N& node, F&& f) {
  using Bare = std::remove_const_t<N>;
  const auto each = [&](auto&... children) { ((children ? f(children) : void()), ...); };
  const auto all = [&](auto& children) {
    for (auto& child : children) f(child);
  };

  if constexpr (std::same_as<Bare, Expr> || std::same_as<Bare, Command>) {
    visit(node, [&](auto& concrete) { for_each_child(concrete, f); });
  } else if constexpr (std::same_as<Bare, Block>) {
    all(node.commands);
  } else if constexpr (std::same_as<Bare, Type>) {
    all(node.parameters);
    each(node.result, node.element);
  } else if constexpr (std::same_as<Bare, Binding>) {
    each(node.type);
  } else if constexpr (std::same_as<Bare, Function>) {
    each(node.result);
    all(node.parameters);
    each(node.expression, node.block);
  } else if constexpr (std::same_as<Bare, If> || std::same_as<Bare, IfStat>) {
    each(node.condition, node.consequent, node.alternative);
  } else if constexpr (std::same_as<Bare, Primitive> || std::same_as<Bare, Logic>) {
    each(node.left, node.right);
  } else if constexpr (std::same_as<Bare, Abstraction>) {
    each(node.function);
  } else if constexpr (std::same_as<Bare, Application> || std::same_as<Bare, Call>) {
    each(node.callee);
    all(node.arguments);
  } else if constexpr (std::same_as<Bare, Alloc>) {
    each(node.length);
  } else if constexpr (std::same_as<Bare, Len>) {
    each(node.vector);
  } else if constexpr (std::same_as<Bare, Nth>) {
    each(node.vector, node.index);
  } else if constexpr (std::same_as<Bare, Vset>) {
    each(node.vector, node.index, node.value);
  } else if constexpr (std::same_as<Bare, Adr>) {
    each(node.target);
  } else if constexpr (std::same_as<Bare, ConstDec>) {
    each(node.name, node.value);
  } else if constexpr (std::same_as<Bare, VarDec>) {
    each(node.name);
  } else if constexpr (std::same_as<Bare, FunDec>) {
    each(node.name, node.function);
  } else if constexpr (std::same_as<Bare, Echo> || std::same_as<Bare, Return>) {
    each(node.value);
  } else if constexpr (std::same_as<Bare, Set>) {
    each(node.target, node.value);
  } else if constexpr (std::same_as<Bare, While>) {
    each(node.condition, node.body);
  } else {
    static_assert(
        std::same_as<Bare, Number> || std::same_as<Bare, Boolean> || std::same_as<Bare, Name>,
        "list the parts of the new construct above");
  }
}

}  // namespace aps
