// Operations on whole terms. None recurses, and all terminate on cyclic terms.
#pragma once

#include <utility>
#include <vector>

#include "prolog/machine/store.h"

namespace prolog {

// Unifies two distinct dereferenced terms that are neither variables, atoms nor small integers.
bool unify_structures(Store& store, Cell left, Cell right);

// Binds one of two distinct terms, of which at least one is an unbound variable.
inline void bind_either(Store& store, Cell left, Cell right) {
  // A plain variable gives way to an attributed one, and then the younger to the older.
  const bool bind_right =
      !is_variable(left) ||
      (is_variable(right) &&
       (tag_of(left) == tag_of(right) ? right > left : tag_of(right) == Tag::Reference));
  if (bind_right) std::swap(left, right);
  store.bind(left, right);
}

// A failure may leave bindings, which backtracking undoes.
inline bool unify(Store& store, Cell left, Cell right) {
  left = dereference(left);
  right = dereference(right);
  if (left == right) return true;
  if (is_variable(left) || is_variable(right)) {
    bind_either(store, left, right);
    return true;
  }
  return points_to_cells(left | right) && unify_structures(store, left, right);
}

// Term for Module:Term, since there is one name space. Any other term stays as it is.
inline Cell without_module(const Store& store, Cell term) {
  return has_functor(term, store.symbols.qualified) ? argument(term, 1) : term;
}

// The standard order of terms: negative, zero or positive.
int compare_terms(Store& store, Cell left, Cell right);

// The distinct unbound variables, from left to right.
std::vector<Cell> term_variables(Store& store, Cell term);
bool is_acyclic(const Store& store, Cell term);

struct ListShape {
  std::size_t length;
  Cell tail;  // what follows the last element; a list cell if the list is cyclic
};
ListShape list_shape(const Store& store, Cell term);

// Cells overwritten for the time of a traversal, to mark what it has seen.
class Overwrites {
 public:
  Overwrites() = default;
  ~Overwrites() {
    for (const TrailEntry& entry : entries_) *entry.address = entry.previous;
  }
  Overwrites(const Overwrites&) = delete;
  Overwrites& operator=(const Overwrites&) = delete;

  // At most once for each cell.
  void set(Cell* address, Cell value) {
    entries_.push_back({address, *address});
    *address = value;
  }

 private:
  std::vector<TrailEntry> entries_;
};

}  // namespace prolog
