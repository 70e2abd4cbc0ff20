// How terms are laid out in memory: 64-bit cells whose three low bits are a tag.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace prolog {

using Cell = std::uint64_t;

enum class Tag : Cell {
  Reference,   // points to a cell; an unbound variable points to itself
  Attributed,  // the same, and the cell after the variable holds its attributes
  Compound,    // points to a Functor cell, which the arguments follow
  Box,         // points to a BoxHeader cell, which raw words follow
  Small,       // a 61-bit integer
  Atom,        // points to an Atom
  Functor,     // points to a Functor
  BoxHeader,   // the kind and size of a box
};

enum class BoxKind : Cell { Float, PositiveBig, NegativeBig, String };

struct Predicate;
struct Evaluable;
struct Functor;

struct Atom {
  std::string text;
  Functor* functors = nullptr;  // those with this name, linked by `next`
};

struct Functor {
  Cell name;
  std::size_t arity;
  Functor* next;
  Predicate* user = nullptr;
  Predicate* system = nullptr;
  const Evaluable* evaluable = nullptr;  // filled in on first use
};

constexpr Cell tag_mask = 7;
constexpr int tag_bits = 3;
constexpr std::int64_t max_small = (std::int64_t{1} << 60) - 1;
constexpr std::int64_t min_small = -max_small - 1;

constexpr Tag tag_of(Cell cell) { return static_cast<Tag>(cell & tag_mask); }
constexpr bool is_variable(Cell cell) { return (cell & 6) == 0; }
constexpr bool points_to_cells(Cell cell) { return (cell & 4) == 0; }
constexpr bool is_compound(Cell cell) { return tag_of(cell) == Tag::Compound; }
constexpr bool is_box(Cell cell) { return tag_of(cell) == Tag::Box; }
constexpr bool is_small(Cell cell) { return tag_of(cell) == Tag::Small; }
constexpr bool is_atom(Cell cell) { return tag_of(cell) == Tag::Atom; }
constexpr bool is_callable(Cell cell) { return is_atom(cell) || is_compound(cell); }

inline Cell tagged(const void* pointer, Tag tag) {
  return reinterpret_cast<Cell>(pointer) | static_cast<Cell>(tag);
}
inline Cell* address_of(Cell cell) { return reinterpret_cast<Cell*>(cell & ~tag_mask); }

// Follows bound variables to a value or to an unbound variable.
inline Cell dereference(Cell cell) {
  while (is_variable(cell)) {
    const Cell next = *address_of(cell);
    if (next == cell) break;
    cell = next;
  }
  return cell;
}

constexpr bool fits_small(std::int64_t value) { return value >= min_small && value <= max_small; }
constexpr Cell small(std::int64_t value) {
  return static_cast<Cell>(value) << tag_bits | static_cast<Cell>(Tag::Small);
}
constexpr Cell small_count(std::size_t count) { return small(static_cast<std::int64_t>(count)); }
constexpr std::int64_t small_value(Cell cell) {
  return static_cast<std::int64_t>(cell) >> tag_bits;
}

inline Atom& atom_of(Cell cell) { return *reinterpret_cast<Atom*>(cell & ~tag_mask); }
inline const std::string& atom_text(Cell cell) { return atom_of(cell).text; }
inline Functor& as_functor(Cell cell) { return *reinterpret_cast<Functor*>(cell & ~tag_mask); }
inline Functor& functor_of(Cell compound) { return as_functor(*address_of(compound)); }
inline Cell* arguments_of(Cell compound) { return address_of(compound) + 1; }
inline std::size_t arity_of(Cell term) { return is_compound(term) ? functor_of(term).arity : 0; }
inline Cell argument(Cell compound, std::size_t index) {
  return dereference(arguments_of(compound)[index]);
}
inline bool has_functor(Cell term, Cell functor) {
  return is_compound(term) && *address_of(term) == functor;
}

constexpr Cell box_header(BoxKind kind, std::size_t words) {
  return words << 8 | static_cast<Cell>(kind) << tag_bits | static_cast<Cell>(Tag::BoxHeader);
}
constexpr std::size_t box_words(Cell header) { return header >> 8; }
inline BoxKind box_kind(Cell box) { return static_cast<BoxKind>(*address_of(box) >> tag_bits & 3); }
inline bool is_float(Cell cell) { return is_box(cell) && box_kind(cell) == BoxKind::Float; }
inline bool is_string(Cell cell) { return is_box(cell) && box_kind(cell) == BoxKind::String; }
inline bool is_number(Cell cell) { return is_small(cell) || (is_box(cell) && !is_string(cell)); }
inline bool is_integer(Cell cell) { return is_number(cell) && !is_float(cell); }
inline double float_value(Cell box) { return std::bit_cast<double>(address_of(box)[1]); }
// A string box holds its length in bytes, then its UTF-8 text.
inline std::string_view string_text(Cell box) {
  return {reinterpret_cast<const char*>(address_of(box) + 2), address_of(box)[1]};
}

// One bit for each type of term, so that any type test is a mask.
enum TypeBit : unsigned {
  VariableBit = 1,
  FloatBit = 2,
  IntegerBit = 4,
  StringBit = 8,
  AtomBit = 16,
  CompoundBit = 32,
};

inline TypeBit type_of(Cell term) {
  if (is_variable(term)) return VariableBit;
  if (is_compound(term)) return CompoundBit;
  if (is_atom(term)) return AtomBit;
  if (is_float(term)) return FloatBit;
  return is_string(term) ? StringBit : IntegerBit;
}

}  // namespace prolog
