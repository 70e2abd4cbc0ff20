// Global variables and attributed variables.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

GlobalVariable& global_named(Machine& machine, Cell name) {
  require_atom(machine.store, name);
  return machine.globals[name];
}

bool b_setval(Machine& machine, const Cell* arguments) {
  machine.store.reassign(&global_named(machine, arguments[0]).backtrackable, arguments[1]);
  return true;
}

bool nb_setval(Machine& machine, const Cell* arguments) {
  GlobalVariable& global = global_named(machine, arguments[0]);
  global.persistent.emplace(machine.store, arguments[1]);
  global.backtrackable = 0;
  return true;
}

bool getval(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const GlobalVariable& global = global_named(machine, arguments[0]);
  if (global.backtrackable != 0) return unify(store, arguments[1], global.backtrackable);
  if (!global.persistent) existence_error(store, "variable", arguments[0]);
  return unify(store, arguments[1], global.persistent->load(store));
}

bool attvar(Machine& /*machine*/, const Cell* arguments) {
  return tag_of(arguments[0]) == Tag::Attributed;
}

// Attributes are [], or att(Name, Value, Attributes).
bool get_attrs(Machine& machine, const Cell* arguments) {
  return attvar(machine, arguments) &&
         unify(machine.store, arguments[1], address_of(arguments[0])[1]);
}

bool put_attrs(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (!is_variable(arguments[0])) {
    raise_error(store, store.compound("uninstantiation_error", {arguments[0]}));
  }
  Cell* variable = address_of(arguments[0]);
  if (attvar(machine, arguments)) {
    store.reassign(variable + 1, arguments[1]);
  } else {
    store.assign(variable, store.attributed_variable(arguments[1]));
  }
  return true;
}

}  // namespace

void define_variable_builtins(Machine& machine) {
  machine.define("b_setval", 2, b_setval);
  machine.define("nb_setval", 2, nb_setval);
  machine.define("b_getval", 2, getval);
  machine.define("nb_getval", 2, getval);
  machine.define("attvar", 1, attvar);
  machine.define("get_attrs", 2, get_attrs);
  machine.define("put_attrs", 2, put_attrs);
}

}  // namespace prolog
