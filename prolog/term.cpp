// Inspecting terms from the host.
#include "prolog/term.h"

#include "prolog/machine/numbers.h"

namespace prolog {

bool Term::is_variable() const { return prolog::is_variable(dereference(cell_)); }
bool Term::is_atom() const { return prolog::is_atom(dereference(cell_)); }
bool Term::is_integer() const { return prolog::is_integer(dereference(cell_)); }
bool Term::is_float() const { return prolog::is_float(dereference(cell_)); }
bool Term::is_string() const { return prolog::is_string(dereference(cell_)); }
bool Term::is_compound() const { return prolog::is_compound(dereference(cell_)); }

bool Term::is(std::string_view name, std::size_t arity) const {
  return is_callable(dereference(cell_)) && this->arity() == arity && this->name() == name;
}

std::string_view Term::name() const {
  const Cell term = dereference(cell_);
  if (is_atom()) return atom_text(term);
  if (is_compound()) return atom_text(functor_of(term).name);
  return is_string() ? string_text(term) : std::string_view();
}

std::size_t Term::arity() const { return arity_of(dereference(cell_)); }

Term Term::argument(std::size_t index) const {
  return Term(prolog::argument(dereference(cell_), index));
}

std::optional<std::int64_t> Term::integer() const { return to_int64(dereference(cell_)); }

std::optional<std::vector<Term>> Term::elements() const {
  std::vector<Term> found;
  Term rest(dereference(cell_));
  Term landmark = rest;  // Brent's cycle detection
  while (rest.is("[|]", 2)) {
    found.push_back(rest.argument(0));
    rest = rest.argument(1);
    if (rest.cell_ == landmark.cell_) return std::nullopt;
    if (std::has_single_bit(found.size())) landmark = rest;
  }
  if (!rest.is("[]", 0)) return std::nullopt;
  return found;
}

}  // namespace prolog
