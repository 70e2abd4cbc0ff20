// Where terms live: the heap, the arena of host constants, and the trail that undoes bindings.
// Every variable is a heap cell, so nothing ever points into the stacks.
#pragma once

#include <atomic>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "prolog/flags.h"
#include "prolog/machine/region.h"
#include "prolog/machine/symbols.h"

namespace prolog {

struct TrailEntry {
  Cell* address;
  Cell previous;
};

// An attributed variable was bound: its hooks must run before the next goal.
struct Wakeup {
  Cell attributes;
  Cell value;
};

class Store {
 public:
  explicit Store(std::size_t limit);

  // Raises a resource error if there is no room. Never collects: cells move only at calls.
  Cell* allocate(std::size_t count);

  Cell variable() { return fresh(top++); }
  Cell attributed_variable(Cell attributes);
  Cell integer(std::int64_t value);
  Cell real(double value);
  Cell string(std::string_view text);
  Cell copy_box(const Cell* header);
  Cell compound(Cell functor, std::span<const Cell> arguments);
  Cell compound(Cell functor, std::initializer_list<Cell> arguments);
  Cell compound(std::string_view name, std::initializer_list<Cell> arguments);
  Cell list(std::span<const Cell> elements, Cell tail);
  Cell list(std::span<const Cell> elements) { return list(elements, symbols.nil); }
  Cell indicator(const Functor& functor);

  // In the arena, the cell before a compound's functor holds its origin plus one, or zero.
  Cell* allocate_constant(std::size_t count);
  bool is_constant(Cell term) const {
    return !points_to_cells(term) || !heap.contains(address_of(term));
  }
  std::optional<std::uint32_t> origin(Cell term) const;

  static Cell fresh(Cell* address) { return *address = tagged(address, Tag::Reference); }

  // Overwrites a heap cell until backtracking.
  void assign(Cell* address, Cell value) {
    if (address < choice_top) *trail_top++ = {address, *address};
    *address = value;
  }
  // The same, for repeated use on one cell, on the heap or off it.
  void reassign(Cell* address, Cell value);

  void bind(Cell variable, Cell value) {
    if (tag_of(variable) == Tag::Attributed) [[unlikely]] {
      schedule_wakeup(variable, value);
    }
    assign(address_of(variable), value);
  }

  void undo_to(const TrailEntry* mark) {
    while (trail_top != mark) {
      --trail_top;
      *trail_top->address = trail_top->previous;
    }
  }

  // Makes the machine look up from its work at the next call.
  void request_attention() { attention_mark.store(nullptr); }

  std::size_t heap_bytes() const { return heap.bytes_below(top); }

  Symbols symbols;
  const std::size_t memory_limit;
  Region<Cell> heap;
  Region<TrailEntry> trail;
  Cell* top;
  Cell* choice_top;  // the top when the newest choice was made; younger cells need no trail entry
  TrailEntry* trail_top;
  std::atomic<Cell*> attention_mark = nullptr;  // each call compares `top` with this
  std::vector<Wakeup> wakeups;
  std::vector<Cell> work;  // scratch stack of unify and compare
  Flags flags;

 private:
  void schedule_wakeup(Cell variable, Cell value);

  std::vector<std::vector<Cell>> arena_;
  std::size_t reassignments_ = 0;
};

}  // namespace prolog
