// Changing the program: adding clauses, declaring predicates, loading files.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

template <End Where>
bool assert_clause(Machine& machine, const Cell* arguments) {
  machine.database.add_clause(arguments[0], Module::User, Database::Source::Assert, Where);
  return true;
}

// SWI-Prolog lets the declaration follow the clauses; ISO does not.
bool declare_dynamic(Machine& machine, const Cell* arguments) {
  Functor& functor = require_indicator(machine.store, arguments[0]);
  if (machine.flags.iso) machine.database.declare_dynamic(functor);
  machine.database.declare(functor).dynamic = true;
  return true;
}

bool declare_static(Machine& machine, const Cell* arguments) {
  machine.database.declare(require_indicator(machine.store, arguments[0]));
  return true;
}

// '$predicate_kind'(+Head, -Kind): Kind is static, dynamic or built_in. Fails if Head is unknown.
bool predicate_kind(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  require_callable(store, arguments[0]);
  Database& database = machine.database;
  const Predicate* found =
      database.resolve(database.predicate(store.symbols.principal(arguments[0]), Module::User));
  if (found == nullptr) return false;
  std::string_view kind = found->dynamic ? "dynamic" : "static";
  if (found->module == Module::System) kind = "built_in";
  return unify(store, arguments[1], store.symbols.atom(kind));
}

}  // namespace

void define_database_builtins(Machine& machine) {
  machine.define("asserta", 1, assert_clause<End::Front>);
  machine.define("assertz", 1, assert_clause<End::Back>);
  machine.define_library("assert", 1, assert_clause<End::Back>);
  machine.define("$dynamic", 1, declare_dynamic);
  machine.define("$declare", 1, declare_static);
  machine.define("$predicate_kind", 2, predicate_kind);
}

}  // namespace prolog
