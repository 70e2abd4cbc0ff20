// The predicates: the user's, and the system's, which the user's may hide but never replace.
// Library code is linked to system predicates only, so redefining append/3 cannot break it.
#pragma once

#include <functional>
#include <span>

#include "prolog/machine/clause_table.h"

namespace prolog {

class Machine;
class Store;

// A deterministic built-in. Its arguments are dereferenced.
using Builtin = bool (*)(Machine& machine, const Cell* arguments);

enum class Module { User, System };

struct Predicate {
  Functor* functor;
  std::size_t arity;
  Module module;
  // What a call runs: this predicate, or the system's if the user has not defined this one.
  // Null until the first call finds out.
  Predicate* definition = nullptr;
  std::unique_ptr<ClauseTable> table = nullptr;
  const Word* special_code = nullptr;  // for the control constructs
  Builtin builtin = nullptr;
  std::function<bool(const Cell*)> host = nullptr;
  std::array<Word, 2> execute{};  // code that calls this predicate
  bool dynamic = false;
  bool is_protected = false;  // The user may not define a predicate of this name.
  std::size_t erased_clauses = 0;

  bool is_defined() const { return definition == this; }
};

class Database {
 public:
  enum class Source { Consult, Assert };

  explicit Database(Store& store) : store_(store) {}

  // Creates an undefined predicate on first mention.
  Predicate& predicate(Functor& functor, Module module);
  // The system's definition, loaded from the library if need be; null if there is none.
  Predicate* system_definition(Functor& functor);
  // What a call to `predicate` runs; null if it is unknown.
  Predicate* resolve(Predicate& predicate);
  // Raises a permission error if the user may not have a predicate of this name.
  void require_definable(Functor& functor);
  // Makes a user predicate exist, with or without clauses.
  Predicate& declare(Functor& functor);
  // The same, for assert: a static predicate that has clauses is a permission error.
  Predicate& declare_dynamic(Functor& functor);

  void add_clause(Cell term, Module module, Source source, End end = End::Back);
  void erase(Clause& clause);
  // Erases the clauses of a user predicate, and makes it unknown again.
  void abolish(Predicate& abolished);
  const Word* compile(Clause& clause);

  bool has_much_to_reclaim() const { return retired_clauses_ > reclaim_at_; }
  // Frees the retired tables, except those that the sorted addresses show to be in use:
  // the address of the table itself, or one within the code of an erased clause.
  void reclaim(std::span<const Word> addresses_in_use);

  Generation generation() const { return generation_; }
  std::size_t bytes() const { return bytes_; }
  // How many registers the code compiled so far needs.
  std::size_t registers() const { return registers_; }

  // Defines a system predicate from its library text, if it has any.
  std::function<void(Functor&)> load_from_library;
  std::function<bool(Functor&)> is_core_library;

 private:
  static constexpr std::size_t least_reclaim = 256;

  Store& store_;
  std::deque<Predicate> predicates_;
  std::vector<std::unique_ptr<ClauseTable>> retired_;
  std::size_t retired_clauses_ = 0;
  std::size_t reclaim_at_ = least_reclaim;
  Generation generation_ = 0;
  std::size_t bytes_ = 0;
  std::size_t registers_ = 0;
};

// Whether the term is built with `,`, `;`, `->` or `*->`.
bool is_binary_control(const Store& store, Cell term);
// The goal with each variable in the place of a goal wrapped in call/1, as ISO prescribes.
// Raises a type error if any part is not callable.
Cell to_body(Store& store, Cell goal);

}  // namespace prolog
