// Consulting: finding files, reading their terms, and acting on each.
#include "prolog/loader.h"

#include <filesystem>
#include <utility>

#include "embedded/prolog_library.h"
#include "prolog/conditionals.h"
#include "prolog/grammar.h"
#include "prolog/library.h"
#include "prolog/machine/errors.h"
#include "prolog/machine/machine.h"
#include "prolog/machine/terms.h"
#include "prolog/source_text.h"

namespace prolog {

namespace {

// Calls a function when it goes out of scope.
template <typename Action>
class AtScopeEnd {
 public:
  explicit AtScopeEnd(Action action) : action_(std::move(action)) {}
  ~AtScopeEnd() { action_(); }
  AtScopeEnd(const AtScopeEnd&) = delete;
  AtScopeEnd& operator=(const AtScopeEnd&) = delete;

 private:
  Action action_;
};

std::string path_named_by(Store& store, Cell file) {
  if (!is_acyclic(store, file)) type_error(store, "acyclic_term", file);
  std::string suffix;
  for (; has_functor(file, store.symbols.indicator); file = argument(file, 0)) {
    suffix.insert(0, "/" + require_atom(store, argument(file, 1)));
  }
  return std::string(is_string(file) ? string_text(file) : require_atom(store, file)) + suffix;
}

// The same for all the paths that lead to one file.
std::string identity_of(const std::string& path) {
  std::error_code error;
  const std::filesystem::path canonical = std::filesystem::canonical(path, error);
  return error ? path : canonical.string();
}

// The earliest time if the file is gone.
std::filesystem::file_time_type time_written(const std::string& path) {
  std::error_code error;
  return std::filesystem::last_write_time(path, error);
}

bool is_directive(Cell term) { return Term(term).is(":-", 1) || Term(term).is("?-", 1); }

}  // namespace

Loader::Loader(Machine& machine) : machine_(machine) { attach_library(machine); }

void Loader::read_each(std::string_view text, std::string_view file_name,
                       const std::function<void(const ReadTerm&)>& visit) {
  Reader reader(machine_.store, machine_.operators, machine_.flags.double_quotes, text, file_name);
  for (;;) {
    Barrier barrier(machine_);
    try {
      const std::optional<ReadTerm> clause = reader.read();
      if (!clause) return;
      visit(*clause);
    } catch (const Thrown&) {
      barrier.keep();  // The ball is among the terms that it would free.
      throw;
    }
  }
}

void Loader::consult(std::string_view text, std::string_view file_name) {
  const std::string path(file_name);
  load(text, path, {.identity = path, .is_strict = true});
}

bool Loader::consult_file(std::string_view path) {
  const std::size_t errors_before = errors_;
  attempt([&] { load_file(machine_.store.symbols.atom(path), Mode::Consult); });
  return errors_ == errors_before;
}

std::optional<std::string> Loader::find_text(std::string& path) const {
  std::vector<std::string> candidates{path};
  if (load_ != nullptr) {
    const auto folder = std::filesystem::path(load_->position.file).parent_path();
    candidates.insert(candidates.begin(), (folder / path).string());
  }
  // `typer.pl` comes before `typer`, which may well be an executable.
  for (const std::string& candidate : candidates) {
    for (const char* extension : {".pl", ""}) {
      path = candidate + extension;
      if (std::optional<std::string> text = read_source_text(path)) return text;
    }
  }
  return std::nullopt;
}

void Loader::load_file(Cell file, Mode mode) {
  Store& store = machine_.store;
  if (Term(file).is("library", 1)) return load_library(file);
  if (Term(file).is("user", 0)) return load_from_user();
  std::string path = path_named_by(store, file);
  const std::optional<std::string> text = find_text(path);
  if (!text) existence_error(store, "source_sink", file);
  const std::string identity = identity_of(path);
  if (mode == Mode::EnsureLoaded && clauses_by_file_.contains(identity)) return;
  if (std::ranges::find(open_files_, identity) != open_files_.end()) {
    if (mode == Mode::Include) permission_error(store, "include", "enclosing_file", file);
    return;
  }
  open_files_.push_back(identity);
  const AtScopeEnd close([&] { open_files_.pop_back(); });
  if (mode == Mode::Include && load_ != nullptr) {
    sources_.push_back({identity, time_written(identity), load_->identity});
    return load_terms(*text, path);
  }

  std::erase_if(sources_, [&](const Source& source) { return source.consulted == identity; });
  sources_.push_back({identity, time_written(identity), identity});
  for (const std::weak_ptr<Clause>& old : std::exchange(clauses_by_file_[identity], {})) {
    if (const std::shared_ptr<Clause> clause = old.lock()) machine_.database.erase(*clause);
  }
  load(*text, path, {.identity = identity, .is_strict = load_ != nullptr && load_->is_strict});
}

void Loader::reload_changed_files() {
  std::vector<std::string> changed;
  for (const Source& source : sources_) {
    if (time_written(source.identity) == source.written) continue;
    if (std::ranges::find(changed, source.consulted) == changed.end())
      changed.push_back(source.consulted);
  }
  for (const std::string& file : changed) consult_file(file);
}

// Each `[user]` counts as a new file, so that it keeps the predicates that it does not redefine.
void Loader::load_from_user() {
  Store& store = machine_.store;
  const Cell text = Store::fresh(store.allocate(1));
  if (!machine_.solve(store.compound("$read_user_text", {text}))) return;
  const std::string name = "user://" + std::to_string(++loads_from_user_);
  load(std::string(string_text(dereference(text))), name, {.identity = name, .is_strict = false});
}

// Only a file of modules/ needs loading: other predicates are loaded when they are first called.
void Loader::load_library(Cell file) {
  Store& store = machine_.store;
  const std::string name = path_named_by(store, argument(file, 0)) + ".pl";
  if (embedded::find(embedded::prolog_library(), name)) return;
  const std::string path = "modules/" + name;
  const std::optional<std::string_view> text = embedded::find(embedded::prolog_library(), path);
  if (!text) {
    if (machine_.solve(store.compound("$built_in_library", {argument(file, 0)}))) return;
    existence_error(store, "source_sink", file);
  }
  if (!clauses_by_file_.try_emplace("library:" + name).second) return;

  const DoubleQuotes double_quotes = DoubleQuotes::String;
  Reader reader(store, machine_.operators, double_quotes, *text, path);
  std::vector<Cell> terms;
  while (const std::optional<ReadTerm> read = reader.read()) {
    terms.push_back(translate_grammar_rule(store, read->term));
    if (is_directive(read->term)) run_directive(argument(read->term, 0));
  }
  run_directive(store.compound("$link_module", {store.list(terms)}));
}

void Loader::load(std::string_view text, const std::string& path, Load current) {
  const AtScopeEnd leave([this, outer = load_, outer_style = style] {
    load_ = outer;
    style = outer_style;
  });
  load_ = &current;
  load_terms(text, path);
  while (!current.initializations.empty()) {
    for (const Initialization& next : std::exchange(current.initializations, {})) {
      current.position = next.position;
      attempt([&] { run_directive(next.goal.load(machine_.store)); });
    }
  }
}

void Loader::load_terms(std::string_view text, const std::string& path) {
  Store& store = machine_.store;
  Reader reader(store, machine_.operators, machine_.flags.double_quotes, text, path);
  Conditionals conditionals;
  const auto holds = [this](Cell goal) { return machine_.solve(goal); };
  for (bool more = true; more;) {
    load_->position.file = path;
    attempt([&] {
      more = false;  // Running out of memory within a term leaves no place to go on from.
      std::optional<ReadTerm> read;
      try {
        read = reader.read();
      } catch (const Thrown&) {
        more = true;
        if (conditionals.is_skipping()) return;  // It may be meant for another Prolog.
        throw;
      }
      more = read && !Term(read->term).is("end_of_file", 0);
      if (!read || !more) return;
      load_->position.line = read->line;
      const Cell term = read->term;
      if (is_directive(term) && conditionals.obey(store, argument(term, 0), holds)) return;
      if (conditionals.is_skipping()) return;
      check_singletons(*read);
      load_term(term);
    });
  }
  if (!conditionals.is_open()) return;
  attempt([&] {
    raise_error(store, store.compound("missing_directive", {store.symbols.atom("endif")}));
  });
}

void Loader::load_term(Cell term) {
  Store& store = machine_.store;
  std::vector<Cell> terms{term};
  const Predicate* hook = as_functor(store.symbols.functor("term_expansion", 2)).user;
  if (hook != nullptr && hook->is_defined()) {
    const Cell result = Store::fresh(store.allocate(1));
    if (machine_.solve(store.compound("term_expansion", {term, result}))) {
      const Cell expanded = dereference(result);
      terms = Term(expanded).elements() ? require_list(store, expanded) : std::vector{expanded};
    }
  }
  for (const Cell each : terms) {
    if (is_directive(each)) {
      run_directive(argument(each, 0));
    } else {
      add_clause(translate_grammar_rule(store, without_module(store, each)));
    }
  }
}

void Loader::add_clause(Cell clause) {
  Store& store = machine_.store;
  const bool is_rule = has_functor(clause, store.symbols.rule);
  const Cell head = without_module(store, is_rule ? argument(clause, 0) : clause);
  require_callable(store, head);
  Functor& functor = store.symbols.principal(head);
  if (!load_->is_strict) check_placement(functor);
  machine_.database.add_clause(clause, Module::User, Database::Source::Consult);
  if (load_->is_strict) return;
  clauses_by_file_[load_->identity].push_back(functor.user->table->clauses().back());
}

// A predicate belongs to one file, where its clauses stand together, unless declared otherwise.
void Loader::check_placement(Functor& functor) {
  Store& store = machine_.store;
  const Predicate& predicate = machine_.database.declare(functor);
  if (std::exchange(load_->previous_predicate, &functor) == &functor) return;
  if (predicate.dynamic || multifile.contains(&functor)) return;
  if (!load_->defined.insert(&functor).second) {
    if (!style.discontiguous || discontiguous.contains(&functor)) return;
    return report("warning", store.compound("discontiguous", {store.indicator(functor)}));
  }
  const std::string owner = std::exchange(file_by_predicate_[&functor], load_->identity);
  if (owner.empty() || owner == load_->identity) return;
  // A copy, since erasing may replace the table.
  for (const std::shared_ptr<Clause>& old : std::deque(predicate.table->clauses())) {
    machine_.database.erase(*old);
  }
  report("warning", store.compound("redefined", {store.indicator(functor), store.string(owner)}));
}

void Loader::check_singletons(const ReadTerm& clause) {
  if (load_->is_strict || !style.singleton) return;
  Store& store = machine_.store;
  std::vector<Cell> names;
  for (const NamedVariable& variable : clause.variables) {
    if (variable.occurrences == 1 && !variable.name.starts_with('_')) {
      names.push_back(store.symbols.atom(variable.name));
    }
  }
  if (!names.empty()) report("warning", store.compound("singletons", {store.list(names)}));
}

void Loader::run_directive(Cell goal) {
  if (machine_.solve(goal)) return;
  const Cell failure = machine_.store.compound("directive_failed", {goal});
  if (load_ != nullptr && load_->is_strict) raise_error(machine_.store, failure);
  report("warning", failure);
}

void Loader::run_after_loading(Cell goal) {
  if (load_ == nullptr) return run_directive(goal);
  load_->initializations.push_back({StoredTerm(machine_.store, goal), load_->position});
}

// Runs one step of loading and frees its terms. Unless the load is strict, reports its error.
void Loader::attempt(const std::function<void()>& action) {
  const bool is_strict = load_ != nullptr && load_->is_strict;
  Store& store = machine_.store;
  try {
    Barrier barrier(machine_);
    try {
      action();
    } catch (const Thrown& thrown) {
      if (is_strict) {
        barrier.keep();  // The ball is among the terms that it would free.
        throw;
      }
      report("error", thrown.ball);
    }
  } catch (const Exhausted& exhausted) {
    if (is_strict) throw;
    const Cell formal = store.compound("resource_error", {store.symbols.atom(exhausted.resource)});
    report("error", store.compound("error", {formal, store.symbols.nil}));
  }
}

void Loader::report(std::string_view kind, Cell message) {
  if (kind == "error") ++errors_;
  Store& store = machine_.store;
  // A message that cannot be worded, such as a thrown format with a fault, is written as a term.
  const Cell any_ball = Store::fresh(store.allocate(1));
  machine_.solve(store.compound(
      "catch", {store.compound("$print_message", {store.symbols.atom(kind), message}), any_ball,
                store.compound("$print_term", {message})}));
}

}  // namespace prolog
