// A depth-first copy with a stack of its own. A compound met again from inside itself is a cycle.
#include "prolog/toplevel/cycles.h"

#include <unordered_map>

namespace prolog {

FiniteForm cut_cycles(Engine& engine, Term term) {
  struct Open {
    Term original;
    std::vector<Term> arguments;  // those copied so far
  };
  // What stands for each compound met: nothing yet while it is open, unless it needed a variable.
  std::unordered_map<std::uint64_t, std::optional<Term>> images;
  std::vector<Term> equations;
  std::vector<Open> path{{engine.compound("root", {term}), {}}};

  while (path.size() > 1 || path.back().arguments.empty()) {
    Open& open = path.back();
    if (open.arguments.size() == open.original.arity()) {
      const Term copy = engine.compound(open.original.name(), open.arguments);
      std::optional<Term>& image = images[open.original.cell()];
      if (image) {
        equations.push_back(engine.compound("=", {*image, copy}));
      } else {
        image = copy;
      }
      path.pop_back();
      path.back().arguments.push_back(*image);
      continue;
    }
    const Term next = open.original.argument(open.arguments.size());
    if (next.arity() == 0) {
      open.arguments.push_back(next);
    } else if (const auto [entry, is_new] = images.try_emplace(next.cell()); is_new) {
      path.push_back({next, {}});
    } else {
      if (!entry->second) entry->second = engine.variable();
      open.arguments.push_back(*entry->second);
    }
  }
  return {path.back().arguments.front(), std::move(equations)};
}

}  // namespace prolog
