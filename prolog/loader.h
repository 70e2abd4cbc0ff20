// Loads Prolog text, and remembers which file gave which clauses.
//
// A host's own text is loaded strictly: the first fault is thrown. A person's file is loaded as
// SWI-Prolog does it: faults and doubts go to print_message/2, and loading goes on.
#pragma once

#include <filesystem>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "prolog/engine.h"
#include "prolog/machine/stored_term.h"
#include "prolog/syntax/operators.h"
#include "prolog/syntax/reader.h"

namespace prolog {

struct Clause;

class Loader {
 public:
  enum class Mode { Consult, EnsureLoaded, Include };

  struct Position {
    std::string file;
    std::size_t line = 0;
  };

  explicit Loader(Machine& machine);

  // Strict. Adds the clauses and runs the directives; then runs the goals of initialization/1.
  void consult(std::string_view text, std::string_view file_name);
  // Lenient. Gives false if an error was reported.
  bool consult_file(std::string_view path);
  // `file` is a name, a path such as folder/name, library(Name), or `user` for standard input.
  // Strict only within a strict load.
  void load_file(Cell file, Mode mode);
  // Consults again each file that has changed on the disk, or includes one that has.
  void reload_changed_files();
  // Calls `visit` on each term, and frees the term afterwards.
  void read_each(std::string_view text, std::string_view file_name,
                 const std::function<void(const ReadTerm&)>& visit);
  // Runs the goal once the current file is loaded, or at once if none is being loaded.
  void run_after_loading(Cell goal);
  // Of the clause or directive being loaded; null if there is none.
  const Position* position() const { return load_ == nullptr ? nullptr : &load_->position; }

  std::unordered_set<const Functor*> discontiguous;
  std::unordered_set<const Functor*> multifile;
  struct Style {
    bool singleton = true;
    bool discontiguous = true;
  } style;  // which warnings are given

 private:
  struct Initialization {
    StoredTerm goal;
    Position position;
  };

  // A file being loaded, with those that it includes.
  struct Load {
    std::string identity;
    bool is_strict;
    Position position = {};
    const Functor* previous_predicate = nullptr;
    std::unordered_set<const Functor*> defined = {};
    std::vector<Initialization> initializations = {};
  };

  // A file that was read from the disk.
  struct Source {
    std::string identity;
    std::filesystem::file_time_type written;
    std::string consulted;  // itself, or the file that includes it
  };

  void load(std::string_view text, const std::string& path, Load current);
  void load_terms(std::string_view text, const std::string& path);
  void load_library(Cell file);
  void load_from_user();
  void load_term(Cell term);
  void add_clause(Cell clause);
  void check_placement(Functor& functor);
  void check_singletons(const ReadTerm& clause);
  void run_directive(Cell goal);
  void attempt(const std::function<void()>& action);
  void report(std::string_view kind, Cell message);
  std::optional<std::string> find_text(std::string& path) const;

  Machine& machine_;
  Load* load_ = nullptr;
  std::vector<std::string> open_files_;
  std::vector<Source> sources_;
  std::size_t errors_ = 0;
  std::size_t loads_from_user_ = 0;
  std::unordered_map<std::string, std::vector<std::weak_ptr<Clause>>> clauses_by_file_;
  std::unordered_map<const Functor*, std::string> file_by_predicate_;
};

}  // namespace prolog
