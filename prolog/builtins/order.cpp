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

}  // namespace

void define_order_builtins(Machine& machine) {
  machine.define("compare", 3, compare);
  machine.define("sort", 2, sort_list<Sorting::Set>);
  machine.define_library("msort", 2, sort_list<Sorting::Multiset>);
  machine.define("keysort", 2, sort_list<Sorting::ByKey>);
}

}  // namespace prolog
