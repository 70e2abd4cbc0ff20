// Case analysis on the AST: `visit(node, f)` calls `f` with the node at its concrete type.
// A pass that lacks a case for a construct does not compile.
#pragma once

#include <concepts>
#include <type_traits>

#include "frontend/ast.h"

namespace aps {

template <typename T, typename N>
auto& downcast(N& node) {
  return static_cast<std::conditional_t<std::is_const_v<N>, const T, T>&>(node);
}

template <typename N, typename Visitor>
  requires std::same_as<std::remove_const_t<N>, Expr>
[[gnu::always_inline]] inline decltype(auto) visit(N& node, Visitor&& visitor) {
  switch (node.kind) {
    case Expr::Kind::Number: return visitor(downcast<Number>(node));
    case Expr::Kind::Boolean: return visitor(downcast<Boolean>(node));
    case Expr::Kind::Name: return visitor(downcast<Name>(node));
    case Expr::Kind::If: return visitor(downcast<If>(node));
    case Expr::Kind::Primitive: return visitor(downcast<Primitive>(node));
    case Expr::Kind::Logic: return visitor(downcast<Logic>(node));
    case Expr::Kind::Abstraction: return visitor(downcast<Abstraction>(node));
    case Expr::Kind::Application: return visitor(downcast<Application>(node));
    case Expr::Kind::Alloc: return visitor(downcast<Alloc>(node));
    case Expr::Kind::Len: return visitor(downcast<Len>(node));
    case Expr::Kind::Nth: return visitor(downcast<Nth>(node));
    case Expr::Kind::Vset: return visitor(downcast<Vset>(node));
    case Expr::Kind::Adr: return visitor(downcast<Adr>(node));
  }
  __builtin_unreachable();
}

template <typename N, typename Visitor>
  requires std::same_as<std::remove_const_t<N>, Command>
[[gnu::always_inline]] inline decltype(auto) visit(N& node, Visitor&& visitor) {
  switch (node.kind) {
    case Command::Kind::ConstDec: return visitor(downcast<ConstDec>(node));
    case Command::Kind::VarDec: return visitor(downcast<VarDec>(node));
    case Command::Kind::FunDec: return visitor(downcast<FunDec>(node));
    case Command::Kind::Echo: return visitor(downcast<Echo>(node));
    case Command::Kind::Set: return visitor(downcast<Set>(node));
    case Command::Kind::IfStat: return visitor(downcast<IfStat>(node));
    case Command::Kind::While: return visitor(downcast<While>(node));
    case Command::Kind::Call: return visitor(downcast<Call>(node));
    case Command::Kind::Return: return visitor(downcast<Return>(node));
  }
  __builtin_unreachable();
}

}  // namespace aps
