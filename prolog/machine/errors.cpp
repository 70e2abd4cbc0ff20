// The ISO error terms.
#include "prolog/machine/errors.h"

#include "prolog/machine/terms.h"

namespace prolog {

void raise_error(Store& store, Cell formal) {
  throw Thrown{store.compound("error", {formal, store.variable()})};
}

void instantiation_error(Store& store) {
  raise_error(store, store.symbols.atom("instantiation_error"));
}

void type_error(Store& store, std::string_view type, Cell culprit) {
  raise_error(store, store.compound("type_error", {store.symbols.atom(type), culprit}));
}

void domain_error(Store& store, std::string_view domain, Cell culprit) {
  raise_error(store, store.compound("domain_error", {store.symbols.atom(domain), culprit}));
}

void existence_error(Store& store, std::string_view kind, Cell culprit) {
  raise_error(store, store.compound("existence_error", {store.symbols.atom(kind), culprit}));
}

void evaluation_error(Store& store, std::string_view what) {
  raise_error(store, store.compound("evaluation_error", {store.symbols.atom(what)}));
}

void representation_error(Store& store, std::string_view limit) {
  raise_error(store, store.compound("representation_error", {store.symbols.atom(limit)}));
}

void permission_error(Store& store, std::string_view action, std::string_view kind, Cell culprit) {
  raise_error(store, store.compound("permission_error", {store.symbols.atom(action),
                                                         store.symbols.atom(kind), culprit}));
}

void require_bound(Store& store, Cell term) {
  if (is_variable(term)) instantiation_error(store);
}

void require_callable(Store& store, Cell term) {
  require_bound(store, term);
  if (!is_callable(term)) type_error(store, "callable", term);
}

const std::string& require_atom(Store& store, Cell term) {
  require_bound(store, term);
  if (!is_atom(term)) type_error(store, "atom", term);
  return atom_text(term);
}

std::int64_t require_integer(Store& store, Cell term) {
  if (is_small(term)) return small_value(term);
  require_bound(store, term);
  if (!is_integer(term)) type_error(store, "integer", term);
  return box_kind(term) == BoxKind::NegativeBig ? min_small : max_small;
}

std::size_t require_natural(Store& store, Cell term) {
  const std::int64_t value = require_integer(store, term);
  if (value < 0) domain_error(store, "not_less_than_zero", term);
  return static_cast<std::size_t>(value);
}

std::size_t require_arity(Store& store, Cell term) {
  const std::size_t arity = require_natural(store, term);
  if (arity > max_arity) representation_error(store, "max_arity");
  return arity;
}

std::vector<Cell> require_list(Store& store, Cell term) {
  const ListShape shape = list_shape(store, term);
  require_bound(store, shape.tail);
  if (shape.tail != store.symbols.nil) type_error(store, "list", term);
  std::vector<Cell> elements;
  elements.reserve(shape.length);
  for (; term != shape.tail; term = argument(term, 1)) elements.push_back(argument(term, 0));
  return elements;
}

void require_list_or_partial_list(Store& store, Cell term) {
  const Cell tail = list_shape(store, term).tail;
  if (!is_variable(tail) && tail != store.symbols.nil) type_error(store, "list", term);
}

Functor& require_indicator(Store& store, Cell term) {
  term = without_module(store, term);
  require_bound(store, term);
  const bool is_grammar_rule = has_functor(term, store.symbols.functor("//", 2));
  if (!is_grammar_rule && !has_functor(term, store.symbols.indicator)) {
    type_error(store, "predicate_indicator", term);
  }
  require_atom(store, argument(term, 0));
  const std::size_t arity = require_arity(store, argument(term, 1)) + (is_grammar_rule ? 2 : 0);
  return as_functor(store.symbols.functor(argument(term, 0), arity));
}

}  // namespace prolog
