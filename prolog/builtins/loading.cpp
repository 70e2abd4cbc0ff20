// Loading files, the declarations that the loader heeds, and the translation of grammar rules.
#include "prolog/builtins/builtins.h"
#include "prolog/grammar.h"

namespace prolog {

namespace {

// Takes a file or a list of files.
template <Loader::Mode Mode>
bool load_files(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell files = arguments[0];
  const bool is_list = files == store.symbols.nil || has_functor(files, store.symbols.cons);
  for (const Cell file : is_list ? require_list(store, files) : std::vector{files}) {
    machine.loader.load_file(file, Mode);
  }
  return true;
}

bool reload_changed_files(Machine& machine, const Cell* /*arguments*/) {
  machine.loader.reload_changed_files();
  return true;
}

bool run_after_loading(Machine& machine, const Cell* arguments) {
  machine.loader.run_after_loading(arguments[0]);
  return true;
}

bool source_location(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Loader::Position* position = machine.loader.position();
  return position != nullptr && unify(store, arguments[0], store.symbols.atom(position->file)) &&
         unify(store, arguments[1], small_count(position->line));
}

template <auto Set>
bool declare_in(Machine& machine, const Cell* arguments) {
  Functor& functor = require_indicator(machine.store, arguments[0]);
  machine.database.declare(functor);
  (machine.loader.*Set).insert(&functor);
  return true;
}

// '$style_check'(+Sign, +Name). Checks that this system does not make are ignored.
bool set_style_check(Machine& machine, const Cell* arguments) {
  const bool enabled = require_atom(machine.store, arguments[0]) == "+";
  const std::string& name = require_atom(machine.store, arguments[1]);
  if (name == "singleton") machine.loader.style.singleton = enabled;
  if (name == "discontiguous") machine.loader.style.discontiguous = enabled;
  return true;
}

// '$add_library_clauses'(+Clauses). The system's own definitions cannot be changed.
bool add_library_clauses(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::vector<Cell> clauses = require_list(store, arguments[0]);
  for (const Cell clause : clauses) {
    const Cell head = has_functor(clause, store.symbols.rule) ? argument(clause, 0) : clause;
    require_callable(store, head);
    Functor& functor = store.symbols.principal(head);
    if (machine.database.system_definition(functor) != nullptr) {
      permission_error(store, "modify", "static_procedure", store.indicator(functor));
    }
  }
  for (const Cell clause : clauses) {
    machine.database.add_clause(clause, Module::System, Database::Source::Consult);
  }
  return true;
}

bool translate_rule(Machine& machine, const Cell* arguments) {
  return unify(machine.store, arguments[1], translate_grammar_rule(machine.store, arguments[0]));
}

// '$grammar_body'(+Body, ?Before, ?After, -Goal)
bool translate_body(Machine& machine, const Cell* arguments) {
  return unify(machine.store, arguments[3],
               translate_grammar_body(machine.store, arguments[0], arguments[1], arguments[2]));
}

}  // namespace

void define_loading_builtins(Machine& machine) {
  machine.define_library("consult", 1, load_files<Loader::Mode::Consult>);
  machine.define_library("include", 1, load_files<Loader::Mode::Include>);
  machine.define_library("ensure_loaded", 1, load_files<Loader::Mode::EnsureLoaded>);
  machine.define_library("use_module", 1, load_files<Loader::Mode::EnsureLoaded>);
  machine.define_library("use_module", 2, load_files<Loader::Mode::EnsureLoaded>);
  machine.define_library("make", 0, reload_changed_files);
  machine.define_library("initialization", 1, run_after_loading);
  machine.define_library("source_location", 2, source_location);
  machine.define_library("dcg_translate_rule", 2, translate_rule);
  machine.define("$discontiguous", 1, declare_in<&Loader::discontiguous>);
  machine.define("$multifile", 1, declare_in<&Loader::multifile>);
  machine.define("$style_check", 2, set_style_check);
  machine.define("$add_library_clauses", 1, add_library_clauses);
  machine.define("$grammar_body", 4, translate_body);
}

}  // namespace prolog
