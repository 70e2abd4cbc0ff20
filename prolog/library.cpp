// Loads the embedded library, one predicate at a time.
#include "prolog/library.h"

#include <algorithm>

#include "embedded/prolog_library.h"
#include "prolog/grammar.h"
#include "prolog/machine/machine.h"

namespace prolog {

namespace {

const LibraryEntry* find_entry(const Functor& functor) {
  const std::string_view name = atom_text(functor.name);
  for (const LibraryEntry& entry :
       std::ranges::equal_range(library_index(), name, {}, &LibraryEntry::name)) {
    if (entry.arity == functor.arity) return &entry;
  }
  return nullptr;
}

std::string_view text_of(const LibraryEntry& entry) {
  const std::string_view file = embedded::find(embedded::prolog_library(), entry.file).value_or("");
  const std::size_t start = file.find('\n', entry.offset);
  return file.substr(start, file.find("\n%! ", start) - start);
}

void load_entry(Machine& machine, const Operators& operators, const LibraryEntry& entry) {
  Store& store = machine.store;
  Cell* const top = store.top;
  const DoubleQuotes double_quotes = DoubleQuotes::String;
  Reader reader(store, operators, double_quotes, text_of(entry), entry.file);
  // Read whole before any is added, so that running out of heap cannot leave half a predicate.
  std::vector<Cell> clauses;
  while (const std::optional<ReadTerm> clause = reader.read()) {
    clauses.push_back(translate_grammar_rule(store, clause->term));
  }
  for (const Cell clause : clauses) {
    machine.database.add_clause(clause, Module::System, Database::Source::Consult);
  }
  store.top = top;
}

}  // namespace

void attach_library(Machine& machine) {
  // The operators are copied: the user's op/3 must not change how the library reads.
  machine.database.load_from_library = [&machine, operators = machine.operators](Functor& functor) {
    if (const LibraryEntry* entry = find_entry(functor)) load_entry(machine, operators, *entry);
  };
  machine.database.is_core_library = [](const Functor& functor) {
    const LibraryEntry* entry = find_entry(functor);
    return entry != nullptr && entry->file.starts_with("system/");
  };
}

}  // namespace prolog
