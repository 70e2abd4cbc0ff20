// Copying terms off the heap and back.
#include "prolog/machine/stored_term.h"

#include <algorithm>

#include "prolog/machine/terms.h"

namespace prolog {

namespace {

// Tells the address of a host constant from an offset.
constexpr Cell absolute_bit = Cell{1} << 63;

constexpr Cell relative(std::size_t index, Tag tag) {
  return index * sizeof(Cell) | static_cast<Cell>(tag);
}

// A copied variable is overwritten with its copy, disguised as a functor at an impossible address.
constexpr Cell forward_to(Cell copy) {
  return absolute_bit | copy << tag_bits | static_cast<Cell>(Tag::Functor);
}

}  // namespace

StoredTerm::StoredTerm(Store& store, Cell term, Attributes attributes) {
  constexpr std::size_t usual_size = 8;
  cells_.reserve(usual_size);
  cells_.push_back(term);
  Overwrites copied;
  // Cheney's scan: the cells from `scan` on are still as they were on the heap.
  for (std::size_t scan = 0; scan < cells_.size(); ++scan) {
    const Cell original = cells_[scan];
    if (tag_of(original) == Tag::BoxHeader) {
      scan += box_words(original);
      continue;
    }
    Cell cell = dereference(original);
    Cell* source = address_of(cell);
    const std::size_t end = cells_.size();
    if (tag_of(cell) == Tag::Functor) {
      if ((cell & absolute_bit) != 0) cell = (cell & ~absolute_bit) >> tag_bits;
    } else if (store.is_constant(cell)) {
      if (points_to_cells(cell)) cell |= absolute_bit;
    } else if (is_box(cell)) {
      cells_.insert(cells_.end(), source, source + 1 + box_words(*source));
      cell = relative(end, Tag::Box);
    } else if (is_compound(cell)) {
      if (!is_compound(*source)) {
        cells_.insert(cells_.end(), source, source + 1 + arity_of(cell));
        copied.set(source, relative(end, Tag::Compound));
      }
      cell = *source;
    } else {
      const bool attributed = tag_of(cell) == Tag::Attributed && attributes == Attributes::Keep;
      cell = attributed ? relative(end, Tag::Attributed) : relative(scan, Tag::Reference);
      copied.set(source, forward_to(cell));
      if (attributed) cells_.insert(cells_.end(), source, source + 2);
    }
    cells_[scan] = cell;
  }
}

Cell StoredTerm::load(Store& store) const {
  Cell* target = store.allocate(cells_.size());
  const Cell base = tagged(target, Tag::Reference);
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    const Cell cell = cells_[index];
    if (points_to_cells(cell)) {
      target[index] = (cell & absolute_bit) != 0 ? cell & ~absolute_bit : cell + base;
    } else if (tag_of(cell) == Tag::BoxHeader) {
      std::copy_n(&cells_[index], 1 + box_words(cell), target + index);
      index += box_words(cell);
    } else {
      target[index] = cell;
    }
  }
  return target[0];
}

}  // namespace prolog
