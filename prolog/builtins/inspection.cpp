// Taking terms apart, building them and copying them.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

// The name of a compound; any other term is its own name.
// A list cell is '[|]' in SWI-Prolog and '.' in ISO.
Cell principal_name(Store& store, Cell term) {
  if (store.flags.iso && has_functor(term, store.symbols.cons)) return store.symbols.atom(".");
  return is_compound(term) ? functor_of(term).name : term;
}

Cell functor_named(Store& store, Cell name, std::size_t arity) {
  if (arity > max_arity) representation_error(store, "max_arity");
  if (store.flags.iso && arity == 2 && atom_text(name) == ".") return store.symbols.cons;
  return store.symbols.functor(name, arity);
}

void require_name(Store& store, Cell name, std::size_t arity) {
  require_bound(store, name);
  if (is_compound(name)) type_error(store, "atomic", name);
  if (arity > 0) require_atom(store, name);
}

bool functor(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell term = arguments[0];
  if (!is_variable(term)) {
    return unify(store, arguments[1], principal_name(store, term)) &&
           unify(store, arguments[2], small_count(arity_of(term)));
  }
  const std::size_t arity = require_arity(store, arguments[2]);
  require_name(store, arguments[1], arity);
  if (arity == 0) return unify(store, term, arguments[1]);
  Cell* cells = store.allocate(1 + arity);
  cells[0] = functor_named(store, arguments[1], arity);
  for (std::size_t index = 1; index <= arity; ++index) Store::fresh(cells + index);
  return unify(store, term, tagged(cells, Tag::Compound));
}

// The cell of argument number arguments[0] of arguments[1]; null if there is none.
Cell* argument_cell(Store& store, const Cell* arguments) {
  const std::int64_t number = require_integer(store, arguments[0]);
  require_bound(store, arguments[1]);
  if (!is_compound(arguments[1])) type_error(store, "compound", arguments[1]);
  if (store.flags.iso) require_natural(store, arguments[0]);
  if (number < 1 || static_cast<std::size_t>(number) > arity_of(arguments[1])) return nullptr;
  return address_of(arguments[1]) + number;
}

bool nth_argument(Machine& machine, const Cell* arguments) {
  const Cell* cell = argument_cell(machine.store, arguments);
  return cell != nullptr && unify(machine.store, arguments[2], *cell);
}

// The argument may be a variable that other terms refer to, which then see the new value too.
template <bool IsBacktrackable>
bool set_argument(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  Cell* cell = argument_cell(store, arguments);
  if (cell == nullptr) return false;
  if (store.is_constant(arguments[1])) permission_error(store, "modify", "constant", arguments[1]);
  if (IsBacktrackable) {
    store.reassign(cell, arguments[2]);
  } else {
    machine.assign_for_good(cell, arguments[2]);
  }
  return true;
}

bool univ(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell term = arguments[0];
  if (!is_variable(term)) {
    require_list_or_partial_list(store, arguments[1]);
    const Cell rest =
        is_compound(term) ? store.list({arguments_of(term), arity_of(term)}) : store.symbols.nil;
    return unify(store, arguments[1],
                 store.compound(store.symbols.cons, {principal_name(store, term), rest}));
  }
  const std::vector<Cell> parts = require_list(store, arguments[1]);
  if (parts.empty()) domain_error(store, "non_empty_list", arguments[1]);
  const std::span<const Cell> rest = std::span(parts).subspan(1);
  require_name(store, parts[0], rest.size());
  if (rest.empty()) return unify(store, term, parts[0]);
  return unify(store, term, store.compound(functor_named(store, parts[0], rest.size()), rest));
}

template <StoredTerm::Attributes Attributes>
bool copy_term(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  return unify(store, arguments[1], StoredTerm(store, arguments[0], Attributes).load(store));
}

bool variables_of(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (store.flags.iso) require_list_or_partial_list(store, arguments[1]);
  return unify(store, arguments[1], store.list(term_variables(store, arguments[0])));
}

bool ground(Machine& machine, const Cell* arguments) {
  return term_variables(machine.store, arguments[0]).empty();
}

bool acyclic_term(Machine& machine, const Cell* arguments) {
  return is_acyclic(machine.store, arguments[0]);
}

bool is_list(Machine& machine, const Cell* arguments) {
  return list_shape(machine.store, arguments[0]).tail == machine.store.symbols.nil;
}

// '$skip_list'(?List, -Length, -Tail)
bool skip_list(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const ListShape shape = list_shape(store, arguments[0]);
  return unify(store, arguments[1], small_count(shape.length)) &&
         unify(store, arguments[2], shape.tail);
}

bool term_origin(Machine& machine, const Cell* arguments) {
  const std::optional<std::uint32_t> origin = machine.store.origin(arguments[0]);
  return origin && unify(machine.store, arguments[1], small(*origin));
}

}  // namespace

void define_inspection_builtins(Machine& machine) {
  machine.define("functor", 3, functor);
  machine.define("$arg", 3, nth_argument);
  machine.define("=..", 2, univ);
  machine.define("copy_term", 2, copy_term<StoredTerm::Attributes::Keep>);
  machine.define_library("copy_term_nat", 2, copy_term<StoredTerm::Attributes::Drop>);
  machine.define_library("setarg", 3, set_argument<true>);
  machine.define_library("nb_setarg", 3, set_argument<false>);
  machine.define("term_variables", 2, variables_of);
  machine.define("ground", 1, ground);
  machine.define("acyclic_term", 1, acyclic_term);
  machine.define_library("is_list", 1, is_list);
  machine.define("$skip_list", 3, skip_list);
  machine.define("term_origin", 2, term_origin);
}

}  // namespace prolog
