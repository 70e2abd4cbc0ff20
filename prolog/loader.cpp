// Consulting files, and finding predicates in the embedded library.
#include "prolog/loader.h"

#include <fstream>
#include <sstream>
#include <utility>

#include "embedded/prolog_library.h"
#include "prolog/machine/errors.h"
#include "prolog/machine/machine.h"

namespace prolog {

namespace {

constexpr std::string_view entry_marker = "\n%! ";

// Reads the name and arity in a mode comment such as `append(?A, ?B, ?C) is nondet`.
// A name that is not a plain atom stands in quotes, without escapes.
std::pair<std::string_view, std::size_t> declared_predicate(std::string_view comment) {
  const bool quoted = comment.starts_with('\'');
  const std::size_t end = quoted ? comment.find('\'', 1) + 1 : comment.find_first_of("( ");
  const std::string_view name = quoted ? comment.substr(1, end - 2) : comment.substr(0, end);
  if (comment[end] != '(') return {name, 0};
  const std::string_view modes = comment.substr(end, comment.find(')', end) - end);
  return {name, 1 + std::count(modes.begin(), modes.end(), ',')};
}

}  // namespace

Loader::Loader(Machine& machine) : machine_(machine), library_operators_(machine.operators) {
  machine.database.load_from_library = [this](Functor& functor) { load_from_library(functor); };
  machine.database.is_core_library = [this](const Functor& functor) {
    const LibraryEntry* entry = find_in_library(functor);
    return entry != nullptr && entry->is_core;
  };
  for (const embedded::File& file : embedded::prolog_library()) {
    for (std::size_t next = file.contents.find(entry_marker); next != std::string_view::npos;) {
      const std::size_t start = std::exchange(next, file.contents.find(entry_marker, next + 1));
      const std::string_view text = file.contents.substr(start, next - start);
      const auto [name, arity] = declared_predicate(text.substr(entry_marker.size()));
      library_.emplace(name, LibraryEntry{text, arity, file.name.starts_with("system/")});
    }
  }
}

const Loader::LibraryEntry* Loader::find_in_library(const Functor& functor) {
  for (auto [entry, end] = library_.equal_range(atom_text(functor.name)); entry != end; ++entry) {
    if (entry->second.arity == functor.arity) return &entry->second;
  }
  return nullptr;
}

void Loader::load_from_library(Functor& functor) {
  const LibraryEntry* entry = find_in_library(functor);
  if (entry == nullptr) return;
  Store& store = machine_.store;
  Cell* const top = store.top;
  const DoubleQuotes double_quotes = DoubleQuotes::String;
  Reader reader(store, library_operators_, double_quotes, entry->text, "library");
  // Read whole before any is added, so that running out of heap cannot leave half a predicate.
  std::vector<Cell> clauses;
  while (const std::optional<ReadTerm> clause = reader.read()) clauses.push_back(clause->term);
  for (const Cell clause : clauses) {
    machine_.database.add_clause(clause, Module::System, Database::Source::Consult);
  }
  store.top = top;
}

void Loader::read_each(std::string_view text, std::string_view file_name,
                       const std::function<void(const ReadTerm&)>& visit) {
  Store& store = machine_.store;
  Reader reader(store, machine_.operators, machine_.double_quotes, text, file_name);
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
  Symbols& symbols = machine_.store.symbols;
  const Cell directive = symbols.functor(":-", 1);
  const Cell query = symbols.functor("?-", 1);
  loading_.emplace_back(file_name);
  try {
    read_each(text, file_name, [&](const ReadTerm& clause) {
      if (has_functor(clause.term, directive) || has_functor(clause.term, query)) {
        run_directive(argument(clause.term, 0));
      } else {
        machine_.database.add_clause(clause.term, Module::User, Database::Source::Consult);
      }
    });
  } catch (...) {
    loading_.pop_back();
    if (loading_.empty()) initializations_.clear();
    throw;
  }
  loading_.pop_back();
  if (!loading_.empty()) return;
  for (const StoredTerm& goal : std::exchange(initializations_, {})) {
    run_directive(goal.load(machine_.store));
  }
}

void Loader::run_directive(Cell goal) {
  Store& store = machine_.store;
  if (!machine_.solve(goal)) raise_error(store, store.compound("directive_failed", {goal}));
}

void Loader::run_after_loading(Cell goal) {
  if (loading_.empty()) return run_directive(goal);
  initializations_.emplace_back(machine_.store, goal);
}

std::optional<std::string> Loader::find_text(const std::string& path) const {
  if (resolver) return resolver(path);
  std::ifstream file(path, std::ios::binary);
  file.peek();  // Fails on a folder.
  if (file.fail()) return std::nullopt;
  std::ostringstream text;
  text << file.rdbuf();
  return std::move(text).str();
}

void Loader::load_file(Cell file, Repeat repeat) {
  Store& store = machine_.store;
  if (has_functor(file, store.symbols.functor("library", 1))) {
    // Its predicates are loaded when they are first called.
    const std::string name = require_atom(store, argument(file, 0)) + ".pl";
    if (!embedded::find(embedded::prolog_library(), name)) {
      existence_error(store, "source_sink", file);
    }
    return;
  }
  std::string path(is_string(file) ? string_text(file) : require_atom(store, file));
  if (!resolver && !loading_.empty() && !path.starts_with('/')) {
    path.insert(0, loading_.back().substr(0, loading_.back().rfind('/') + 1));
  }
  std::optional<std::string> text = find_text(path);
  if (!text && !path.ends_with(".pl")) text = find_text(path += ".pl");
  if (!text) existence_error(store, "source_sink", file);
  if (loaded_.insert(path).second || repeat == Repeat::Always) consult(*text, path);
}

}  // namespace prolog
