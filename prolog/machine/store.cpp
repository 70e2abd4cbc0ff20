// Building terms on the heap and in the arena of constants.
#include "prolog/machine/store.h"

#include <algorithm>
#include <cstring>

#include "prolog/machine/errors.h"

namespace prolog {

namespace {
// Instructions allocate unchecked between two calls, and reporting exhaustion needs room too.
constexpr std::size_t heap_slack = std::size_t{64} << 20;
constexpr std::size_t arena_block = std::size_t{1} << 13;
constexpr std::size_t reassignments_between_checks = 4096;
}  // namespace

Store::Store(std::size_t limit)
    : memory_limit(limit),
      heap(2 * limit + heap_slack),
      trail(3 * limit + heap_slack),
      top(heap.begin()),
      choice_top(top),
      trail_top(trail.begin()) {}

Cell* Store::allocate(std::size_t count) {
  const std::size_t room = memory_limit / sizeof(Cell);
  if (count > room || heap_bytes() / sizeof(Cell) + count > room) throw Exhausted{"memory"};
  Cell* start = top;
  top += count;
  return start;
}

Cell* Store::allocate_constant(std::size_t count) {
  if (arena_.empty() || arena_.back().capacity() - arena_.back().size() < count) {
    arena_.emplace_back().reserve(std::max(count, arena_block));
  }
  std::vector<Cell>& block = arena_.back();
  block.resize(block.size() + count);
  return block.data() + block.size() - count;
}

std::optional<std::uint32_t> Store::origin(Cell term) const {
  if (!is_compound(term) || !is_constant(term) || address_of(term)[-1] == 0) return std::nullopt;
  return static_cast<std::uint32_t>(address_of(term)[-1] - 1);
}

Cell Store::attributed_variable(Cell attributes) {
  Cell* cells = allocate(2);
  cells[1] = attributes;
  return cells[0] = tagged(cells, Tag::Attributed);
}

Cell Store::integer(std::int64_t value) {
  if (fits_small(value)) return small(value);
  Cell* cells = allocate(2);
  cells[0] = box_header(value < 0 ? BoxKind::NegativeBig : BoxKind::PositiveBig, 1);
  cells[1] = value < 0 ? -static_cast<Cell>(value) : static_cast<Cell>(value);
  return tagged(cells, Tag::Box);
}

Cell Store::real(double value) {
  Cell* cells = allocate(2);
  cells[0] = box_header(BoxKind::Float, 1);
  cells[1] = std::bit_cast<Cell>(value);
  return tagged(cells, Tag::Box);
}

Cell Store::string(std::string_view text) {
  const std::size_t words = 1 + (text.size() + sizeof(Cell) - 1) / sizeof(Cell);
  Cell* cells = allocate(1 + words);
  cells[words] = 0;  // Equal strings must have equal padding.
  cells[0] = box_header(BoxKind::String, words);
  cells[1] = text.size();
  std::copy(text.begin(), text.end(), reinterpret_cast<char*>(cells + 2));
  return tagged(cells, Tag::Box);
}

Cell Store::copy_box(const Cell* header) {
  const std::size_t count = 1 + box_words(*header);
  Cell* cells = allocate(count);
  std::copy_n(header, count, cells);
  return tagged(cells, Tag::Box);
}

Cell Store::compound(Cell functor, std::span<const Cell> arguments) {
  Cell* cells = allocate(1 + arguments.size());
  cells[0] = functor;
  std::copy(arguments.begin(), arguments.end(), cells + 1);
  return tagged(cells, Tag::Compound);
}

Cell Store::compound(Cell functor, std::initializer_list<Cell> arguments) {
  return compound(functor, std::span(arguments.begin(), arguments.size()));
}

Cell Store::compound(std::string_view name, std::initializer_list<Cell> arguments) {
  return compound(symbols.functor(name, arguments.size()), arguments);
}

Cell Store::list(std::span<const Cell> elements, Cell tail) {
  for (std::size_t index = elements.size(); index-- > 0;) {
    tail = compound(symbols.cons, {elements[index], tail});
  }
  return tail;
}

Cell Store::indicator(const Functor& functor) {
  return compound(symbols.indicator, {functor.name, small_count(functor.arity)});
}

void Store::reassign(Cell* address, Cell value) {
  *trail_top++ = {address, *address};
  *address = value;
  // This grows the trail and not the heap, so nothing else would bring the collector.
  if (++reassignments_ % reassignments_between_checks == 0) request_attention();
}

void Store::schedule_wakeup(Cell variable, Cell value) {
  wakeups.push_back({address_of(variable)[1], value});
  request_attention();
}

}  // namespace prolog
