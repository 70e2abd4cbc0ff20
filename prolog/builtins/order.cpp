// The standard order of terms: comparing and sorting.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

bool compare(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (!is_variable(arguments[0])) {
    const std::string& given = require_atom(store, arguments[0]);
    if (given != "<" && given != "=" && given != ">") domain_error(store, "order", arguments[0]);
  }
  const int order = compare_terms(store, arguments[1], arguments[2]);
  const Symbols& symbols = store.symbols;
  const Cell unequal = order < 0 ? symbols.less : symbols.greater;
  return unify(store, arguments[0], order == 0 ? as_functor(symbols.equals).name : unequal);
}

// Stands in for std::stable_sort, which with libstdc++ 12 draws a deprecation warning from clang.
template <typename Less>
void merge_sort(std::vector<Cell>& elements, Less less) {
  const std::size_t size = elements.size();
  std::vector<Cell> merged(size);
  const auto at = [&](std::size_t index) { return elements.data() + std::min(index, size); };
  for (std::size_t run = 1; run < size; run *= 2) {
    for (std::size_t start = 0; start < size; start += 2 * run) {
      std::merge(at(start), at(start + run), at(start + run), at(start + 2 * run), &merged[start],
                 less);
    }
    elements.swap(merged);
  }
}

enum class Sorting { Set, Multiset, ByKey };

template <Sorting How>
bool sort_list(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  std::vector<Cell> elements = require_list(store, arguments[0]);
  require_list_or_partial_list(store, arguments[1]);
  if (How == Sorting::ByKey) {
    for (const Cell element : elements) {
      require_bound(store, element);
      if (!has_functor(element, store.symbols.pair)) type_error(store, "pair", element);
    }
  }
  const auto order = [&](Cell left, Cell right) {
    return How == Sorting::ByKey ? compare_terms(store, argument(left, 0), argument(right, 0))
                                 : compare_terms(store, left, right);
  };
  merge_sort(elements, [&](Cell left, Cell right) { return order(left, right) < 0; });
  if (How == Sorting::Set) {
    const auto same = [&](Cell left, Cell right) { return order(left, right) == 0; };
    elements.erase(std::unique(elements.begin(), elements.end(), same), elements.end());
  }
  return unify(store, arguments[1], store.list(elements));
}

// sort(+Key, +Order, +List, -Sorted): Key is an argument's number, or 0 for the whole element.
bool sort_on_key(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::size_t key = require_natural(store, arguments[0]);
  const std::string& relation = require_atom(store, arguments[1]);
  const bool is_strict = relation == "@<" || relation == "@>";
  if (!is_strict && relation != "@=<" && relation != "@>=") {
    domain_error(store, "order", arguments[1]);
  }
  std::vector<Cell> elements = require_list(store, arguments[2]);
  for (const Cell element : elements) {
    if (key <= arity_of(element)) continue;
    require_bound(store, element);
    if (!is_compound(element)) type_error(store, "compound", element);
    raise_error(store, store.compound("existence_error",
                                      {store.symbols.atom("argument"), arguments[0], element}));
  }
  const int direction = relation.starts_with("@>") ? -1 : 1;
  const auto key_in = [&](Cell element) { return key == 0 ? element : argument(element, key - 1); };
  const auto order = [&](Cell left, Cell right) {
    return direction * compare_terms(store, key_in(left), key_in(right));
  };
  merge_sort(elements, [&](Cell left, Cell right) { return order(left, right) < 0; });
  if (is_strict) {
    const auto same = [&](Cell left, Cell right) { return order(left, right) == 0; };
    elements.erase(std::unique(elements.begin(), elements.end(), same), elements.end());
  }
  return unify(store, arguments[3], store.list(elements));
}

}  // namespace

void define_order_builtins(Machine& machine) {
  machine.define("compare", 3, compare);
  machine.define("sort", 2, sort_list<Sorting::Set>);
  machine.define_library("msort", 2, sort_list<Sorting::Multiset>);
  machine.define_library("sort", 4, sort_on_key);
  machine.define("keysort", 2, sort_list<Sorting::ByKey>);
}

}  // namespace prolog
