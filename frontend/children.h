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
  if constexpr (std::same_as<Bare, Expr> || std::same_as<Bare, Command>) {
    visit(node, [&](auto& concrete) { for_each_child(concrete, f); });
  } else {
    const auto each = [&](auto& part) {
      if constexpr (requires { part.begin(); }) {
        for (auto& child : part) f(child);
      } else if (part != nullptr) {
        f(part);
      }
    };
    std::apply([&](auto&... parts) { (each(parts), ...); }, Bare::parts(node));
  }
}

// Whether one of the parts of the construct N is a Part.
template <typename N, typename Part>
constexpr bool has_part = []<typename... Parts>(const std::tuple<Parts...>*) {
  return (std::same_as<std::remove_cvref_t<Parts>, Part*> || ...);
}(static_cast<const decltype(N::parts(std::declval<N&>()))*>(nullptr));

}  // namespace aps
