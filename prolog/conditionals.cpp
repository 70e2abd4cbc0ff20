#include "prolog/conditionals.h"

#include "prolog/machine/errors.h"
#include "prolog/machine/store.h"
#include "prolog/term.h"

namespace prolog {

bool Conditionals::obey(Store& store, Cell directive, const std::function<bool(Cell)>& holds) {
  const Term term(directive);
  if (term.is("if", 1)) {
    open_.push_back(is_skipping() ? Branch::Past : Branch::Awaited);
  } else if (!term.is("elif", 1) && !term.is("else", 0) && !term.is("endif", 0)) {
    return false;
  } else if (open_.empty()) {
    raise_error(store, store.compound("missing_directive", {store.symbols.atom("if")}));
  }

  if (term.is("endif", 0)) {
    open_.pop_back();
  } else if (open_.back() != Branch::Awaited) {
    open_.back() = Branch::Past;
  } else if (term.is("else", 0) || holds(argument(directive, 0))) {
    open_.back() = Branch::Taken;
  }
  return true;
}

}  // namespace prolog
