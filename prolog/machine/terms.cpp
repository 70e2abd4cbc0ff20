// Unification, the standard order, and other walks over terms.
#include "prolog/machine/terms.h"

#include <algorithm>
#include <unordered_map>

#include "prolog/machine/numbers.h"

namespace prolog {

namespace {

// Walks two terms side by side. Once the walk is long, it merges each pair of compounds that it
// enters, by making one's functor cell point to the other: a cycle then meets itself and stops.
class PairWalk {
 public:
  explicit PairWalk(Store& store) : pending_(store.work) { pending_.clear(); }

  static Cell representative(Cell compound) {
    while (is_compound(*address_of(compound))) compound = *address_of(compound);
    return compound;
  }

  // Takes two distinct representatives with the same functor.
  void enter(Cell left, Cell right) {
    for (std::size_t index = functor_of(left).arity; index-- > 0;) {
      pending_.push_back(arguments_of(left)[index]);
      pending_.push_back(arguments_of(right)[index]);
    }
    if (++entered_ > short_walk) merged_.set(address_of(left), right);
  }

  // Gives the next pair of cells that differ.
  bool next(Cell& left, Cell& right) {
    while (!pending_.empty()) {
      right = dereference(pending_.back());
      pending_.pop_back();
      left = dereference(pending_.back());
      pending_.pop_back();
      if (is_compound(left) && is_compound(right)) {
        left = representative(left);
        right = representative(right);
      }
      if (left != right) return true;
    }
    return false;
  }

 private:
  static constexpr std::size_t short_walk = 256;
  std::vector<Cell>& pending_;
  std::size_t entered_ = 0;
  Overwrites merged_;
};

bool same_box(Cell left, Cell right) {
  const Cell* header = address_of(left);
  return *header == *address_of(right) &&
         std::equal(header + 1, header + 1 + box_words(*header), address_of(right) + 1);
}

// Settles most unifications without a walk. Gives up at two arguments that must be looked into.
std::optional<bool> unify_flat_arguments(Store& store, Cell left, Cell right) {
  const std::size_t arity = functor_of(left).arity;
  for (std::size_t index = 0; index < arity; ++index) {
    const Cell first = argument(left, index);
    const Cell second = argument(right, index);
    if (first == second) continue;
    if (is_variable(first) || is_variable(second)) {
      bind_either(store, first, second);
    } else if (points_to_cells(first | second)) {
      return std::nullopt;
    } else {
      return false;
    }
  }
  return true;
}

// Variables, then numbers, strings, atoms and compounds.
unsigned rank_of(Cell term) { return is_float(term) ? IntegerBit : type_of(term); }

// Compares two distinct cells without looking at arguments.
int compare_roots(Cell left, Cell right) {
  if (is_small(left) && is_small(right)) return three_way(small_value(left), small_value(right));
  if (const int order = three_way(rank_of(left), rank_of(right))) return order;
  if (is_variable(left)) return three_way(left, right);
  if (is_atom(left)) return atom_text(left).compare(atom_text(right));
  if (is_string(left)) return string_text(left).compare(string_text(right));
  if (is_number(left)) return compare_numbers_as_terms(left, right);
  const Functor& first = functor_of(left);
  const Functor& second = functor_of(right);
  if (&first == &second) return 0;
  if (first.arity != second.arity) return three_way(first.arity, second.arity);
  return atom_text(first.name).compare(atom_text(second.name));
}

// True if the term, unfolded into a tree, is no larger than the heap: then it has no cycle.
bool unfolds_within_heap(const Store& store, Cell term) {
  std::size_t budget = store.heap_bytes() / sizeof(Cell);
  std::vector<Cell> pending{term};
  while (!pending.empty()) {
    const Cell next = dereference(pending.back());
    pending.pop_back();
    if (!is_compound(next) || store.is_constant(next)) continue;
    if (arity_of(next) > budget) return false;
    budget -= arity_of(next);
    pending.insert(pending.end(), arguments_of(next), arguments_of(next) + arity_of(next));
  }
  return true;
}

}  // namespace

bool unify_structures(Store& store, Cell left, Cell right) {
  if (is_compound(left)) {
    if (!has_functor(right, *address_of(left))) return false;
    if (const auto outcome = unify_flat_arguments(store, left, right)) return *outcome;
  }
  PairWalk walk(store);
  do {
    if (is_variable(left) || is_variable(right)) {
      bind_either(store, left, right);
    } else if (is_compound(left) && has_functor(right, *address_of(left))) {
      walk.enter(left, right);
    } else if (!is_box(left) || !is_box(right) || !same_box(left, right)) {
      return false;
    }
  } while (walk.next(left, right));
  return true;
}

int compare_terms(Store& store, Cell left, Cell right) {
  left = dereference(left);
  right = dereference(right);
  if (left == right) return 0;
  if (!is_compound(left)) return compare_roots(left, right);
  PairWalk walk(store);
  do {
    if (const int order = compare_roots(left, right)) return order;
    if (is_compound(left)) walk.enter(left, right);
  } while (walk.next(left, right));
  return 0;
}

std::vector<Cell> term_variables(Store& store, Cell term) {
  const Cell seen = small(0);
  Overwrites visited;
  std::vector<Cell> variables;
  std::vector<Cell> pending{term};
  while (!pending.empty()) {
    const Cell next = dereference(pending.back());
    pending.pop_back();
    if (is_variable(next)) {
      variables.push_back(next);
      visited.set(address_of(next), seen);
    } else if (is_compound(next) && !store.is_constant(next) && *address_of(next) != seen) {
      for (std::size_t index = arity_of(next); index-- > 0;) {
        pending.push_back(arguments_of(next)[index]);
      }
      visited.set(address_of(next), seen);
    }
  }
  return variables;
}

bool is_acyclic(const Store& store, Cell term) {
  if (unfolds_within_heap(store, term)) return true;
  term = dereference(term);
  std::unordered_map<Cell, bool> on_path{{term, true}};
  std::vector<std::pair<Cell, std::size_t>> path{{term, 0}};
  while (!path.empty()) {
    auto& [parent, index] = path.back();
    if (index == arity_of(parent)) {
      on_path[parent] = false;
      path.pop_back();
    } else if (const Cell child = argument(parent, index++); is_compound(child)) {
      const auto [entry, is_new] = on_path.emplace(child, true);
      if (!is_new && entry->second) return false;
      if (is_new) path.emplace_back(child, 0);
    }
  }
  return true;
}

ListShape list_shape(const Store& store, Cell term) {
  ListShape shape{0, dereference(term)};
  Cell landmark = shape.tail;  // Brent's cycle detection
  while (has_functor(shape.tail, store.symbols.cons)) {
    shape.tail = argument(shape.tail, 1);
    if (shape.tail == landmark) break;
    if (std::has_single_bit(++shape.length)) landmark = shape.tail;
  }
  return shape;
}

}  // namespace prolog
