// A copy of a term outside the heap, which survives backtracking: a clause, a solution, a ball.
#pragma once

#include <vector>

#include "prolog/machine/cell.h"

namespace prolog {

class Store;

class StoredTerm {
 public:
  enum class Attributes { Keep, Drop };

  // Keeps sharing and cycles. Host constants are referred to, not copied.
  StoredTerm(Store& store, Cell term, Attributes attributes = Attributes::Keep);

  // Builds the term on the heap, with fresh variables.
  Cell load(Store& store) const;
  std::size_t bytes() const { return sizeof(*this) + cells_.capacity() * sizeof(Cell); }

 private:
  // Laid out as on the heap, the root first, with offsets in place of addresses.
  std::vector<Cell> cells_;
};

}  // namespace prolog
