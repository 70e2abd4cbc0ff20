// Changing and listing the operators.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

void require_definable_operator(Machine& machine, Cell name, Fixity fixity, std::int64_t priority) {
  Store& store = machine.store;
  const std::string& text = require_atom(store, name);
  if (text == ",") permission_error(store, "modify", "operator", name);
  const Fixity rival = fixity == Fixity::Infix ? Fixity::Postfix : Fixity::Infix;
  const bool clashes =
      priority > 0 && fixity != Fixity::Prefix && machine.operators.find(name, rival);
  // The bar must not be taken for the one in a list.
  const bool fits_bar = fixity == Fixity::Infix && (priority == 0 || priority > 1000);
  if (clashes || (text == "|" && !fits_bar) || text == "[]" || text == "{}") {
    permission_error(store, "create", "operator", name);
  }
}

bool define_operators(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::int64_t priority = require_integer(store, arguments[0]);
  if (priority < 0 || priority > max_priority) {
    domain_error(store, "operator_priority", arguments[0]);
  }
  const std::string& type = require_atom(store, arguments[1]);
  const std::optional<Fixity> fixity = Operators::fixity_of(type);
  if (!fixity) domain_error(store, "operator_specifier", arguments[1]);
  const Cell named = without_module(store, arguments[2]);
  const bool is_single = is_atom(named) && named != store.symbols.nil;
  const std::vector<Cell> names = is_single ? std::vector{named} : require_list(store, named);
  for (const Cell name : names) require_definable_operator(machine, name, *fixity, priority);
  for (const Cell name : names) machine.operators.define(name, type, static_cast<int>(priority));
  return true;
}

// '$operators'(?Priority, ?Type, ?Name, -Operators): checks the arguments of current_op/3, and
// lists the operators of that name, or all of them, as op(Priority, Type, Name).
bool list_operators(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell priority = arguments[0];
  const Cell type = arguments[1];
  if (!is_variable(priority) &&
      (!is_small(priority) || small_value(priority) < 0 || small_value(priority) > max_priority)) {
    domain_error(store, "operator_priority", priority);
  }
  if (!is_variable(type) && (!is_atom(type) || !Operators::fixity_of(atom_text(type)))) {
    domain_error(store, "operator_specifier", type);
  }
  if (!is_variable(arguments[2])) require_atom(store, arguments[2]);
  std::vector<Cell> found;
  for (const Cell name :
       is_variable(arguments[2]) ? machine.operators.names() : std::vector{arguments[2]}) {
    for (const Fixity fixity : {Fixity::Prefix, Fixity::Infix, Fixity::Postfix}) {
      const Operator known = machine.operators.find(name, fixity);
      if (!known) continue;
      const Cell specifier = store.symbols.atom(known.type(fixity));
      found.push_back(store.compound("op", {small(known.priority), specifier, name}));
    }
  }
  return unify(store, arguments[3], store.list(found));
}

}  // namespace

void define_operator_table_builtins(Machine& machine) {
  machine.define("op", 3, define_operators);
  machine.define("$operators", 4, list_operators);
}

}  // namespace prolog
