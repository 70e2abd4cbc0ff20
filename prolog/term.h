// A Prolog term as the host program sees it: one machine word, cheap to copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace prolog {

// A view of a term owned by an Engine. It looks through bound variables, so after a successful
// Engine::solve a variable of the goal reads as its value. The collector never moves a term that
// the host holds: it stays valid until the Engine::Scope around its creation ends, if there is one.
class Term {
 public:
  Term() = default;
  explicit Term(std::uint64_t cell) : cell_(cell) {}

  bool is_variable() const;
  bool is_atom() const;
  bool is_integer() const;
  bool is_float() const;
  bool is_string() const;
  bool is_compound() const;
  // Whether this is name/arity; an atom has arity 0.
  bool is(std::string_view name, std::size_t arity) const;

  // The name of an atom or compound, or the text of a string; empty for anything else.
  std::string_view name() const;
  std::size_t arity() const;
  // Counts from 0. Requires index < arity().
  Term argument(std::size_t index) const;
  // Nothing unless this is an integer that fits.
  std::optional<std::int64_t> integer() const;
  // Nothing unless this is a proper list.
  std::optional<std::vector<Term>> elements() const;

  std::uint64_t cell() const { return cell_; }

 private:
  std::uint64_t cell_ = 0;
};

}  // namespace prolog
