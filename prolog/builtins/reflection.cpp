// What a program may learn about the system: its flags, predicates and folders.
#include <filesystem>

#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

// '$flag_choice'(+Name, -Old, ?New): a flag's value as a position among its values, from 0.
// library/system/flags.pl names those values. An unbound New changes nothing.
bool flag_choice(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const auto access = [&]<typename Value>(Value& flag) {
    const Cell old = small(static_cast<std::int64_t>(flag));
    if (is_small(arguments[2])) flag = static_cast<Value>(small_value(arguments[2]));
    return unify(store, arguments[1], old);
  };
  const std::string& name = require_atom(store, arguments[0]);
  if (name == "iso") return access(machine.flags.iso);
  if (name == "debug") return access(machine.flags.debug);
  if (name == "unknown") return access(machine.flags.unknown);
  return name == "double_quotes" && access(machine.flags.double_quotes);
}

bool follows_iso(Machine& machine, const Cell* /*arguments*/) { return machine.flags.iso; }

bool greatest_arity(Machine& machine, const Cell* arguments) {
  return unify(machine.store, arguments[0], small_count(max_arity));
}

// '$user_predicates'(?Name, -Indicators): the user's predicates of that name, or all of them.
bool user_predicates(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  std::vector<Cell> indicators;
  const auto consider = [&](const Functor& functor) {
    if (functor.user == nullptr || !functor.user->table) return;
    indicators.push_back(store.indicator(functor));
  };
  if (is_atom(arguments[0])) {
    for (const Functor* named = atom_of(arguments[0]).functors; named != nullptr;
         named = named->next) {
      consider(*named);
    }
  } else {
    for (const Functor& functor : store.symbols.functors()) consider(functor);
  }
  return unify(store, arguments[1], store.list(indicators));
}

// '$clause_count'(+Head, -Count): fails unless the predicate is the user's.
bool clause_count(Machine& machine, const Cell* arguments) {
  require_callable(machine.store, arguments[0]);
  const Predicate* counted = machine.store.symbols.principal(arguments[0]).user;
  if (counted == nullptr || !counted->table) return false;
  const std::size_t alive = counted->table->clauses().size() - counted->erased_clauses;
  return unify(machine.store, arguments[1], small_count(alive));
}

// ISO lets only a dynamic predicate be abolished; SWI-Prolog, any of the user's.
bool abolish(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  Functor& functor = require_indicator(store, arguments[0]);
  const bool is_users = functor.user != nullptr && functor.user->table;
  if (is_users ? machine.flags.iso && !functor.user->dynamic
               : machine.database.system_definition(functor) != nullptr) {
    permission_error(store, "modify", "static_procedure", arguments[0]);
  }
  if (is_users) machine.database.abolish(*functor.user);
  return true;
}

bool directory_files(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string path(is_string(arguments[0]) ? string_text(arguments[0])
                                                 : require_atom(store, arguments[0]));
  std::error_code fault;
  std::vector<Cell> names{store.symbols.atom("."), store.symbols.atom("..")};
  for (std::filesystem::directory_iterator entry(path, fault); !fault && entry != end(entry);
       entry.increment(fault)) {
    names.push_back(store.symbols.atom(entry->path().filename().string()));
  }
  if (fault) existence_error(store, "directory", arguments[0]);
  return unify(store, arguments[1], store.list(names));
}

}  // namespace

void define_reflection_builtins(Machine& machine) {
  machine.define("$flag_choice", 3, flag_choice);
  machine.define("$iso", 0, follows_iso);
  machine.define("$max_arity", 1, greatest_arity);
  machine.define("$user_predicates", 2, user_predicates);
  machine.define("$clause_count", 2, clause_count);
  machine.define("abolish", 1, abolish);
  machine.define_library("directory_files", 2, directory_files);
}

}  // namespace prolog
