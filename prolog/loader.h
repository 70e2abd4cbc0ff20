// Loads Prolog text: the user's files whole, and the library one predicate at a time.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "prolog/engine.h"
#include "prolog/machine/stored_term.h"
#include "prolog/syntax/operators.h"
#include "prolog/syntax/reader.h"

namespace prolog {

class Loader {
 public:
  enum class Repeat { Always, Never };

  explicit Loader(Machine& machine);

  // Adds the clauses and runs the directives; then runs the goals of initialization/1.
  void consult(std::string_view text, std::string_view file_name);
  // `file` is a name, or library(Name).
  void load_file(Cell file, Repeat repeat);
  // Calls `visit` on each term, and frees the term afterwards.
  void read_each(std::string_view text, std::string_view file_name,
                 const std::function<void(const ReadTerm&)>& visit);
  // Runs the goal once the outermost file is loaded, or at once if none is being loaded.
  void run_after_loading(Cell goal);

  Resolver resolver;

 private:
  // The text of one library predicate: from its `%! name(...)` line to the next such line.
  struct LibraryEntry {
    std::string_view text;
    std::size_t arity;
    bool is_core;  // from library/system/, and so protected
  };

  const LibraryEntry* find_in_library(const Functor& functor);
  void load_from_library(Functor& functor);
  void run_directive(Cell goal);
  std::optional<std::string> find_text(const std::string& path) const;

  Machine& machine_;
  Operators library_operators_;  // The user's op/3 must not change how the library reads.
  std::unordered_multimap<std::string_view, LibraryEntry> library_;
  std::unordered_set<std::string> loaded_;
  std::vector<std::string> loading_;
  std::vector<StoredTerm> initializations_;
};

}  // namespace prolog
