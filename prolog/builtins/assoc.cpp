// The look-up of library(assoc), which is the inner loop of any program with an environment.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

// A tree is `t`, or t(Key, Value, Balance, Left, Right).
bool get_assoc(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell node = store.symbols.functor(store.symbols.tree, 5);
  constexpr int max_height = 128;  // No balanced tree is so high; a cyclic term is.
  Cell tree = arguments[1];
  for (int depth = 0; tree != store.symbols.tree; ++depth) {
    require_bound(store, tree);
    if (!has_functor(tree, node) || depth > max_height) type_error(store, "assoc", arguments[1]);
    const int order = compare_terms(store, arguments[0], argument(tree, 0));
    if (order == 0) return unify(store, arguments[2], argument(tree, 1));
    tree = argument(tree, order < 0 ? 3 : 4);
  }
  return false;
}

}  // namespace

void define_assoc_builtins(Machine& machine) { machine.define_library("get_assoc", 3, get_assoc); }

}  // namespace prolog
