// The interface through which a C++ program embeds the Prolog system.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "prolog/term.h"

namespace prolog {

class Machine;

// An exception that no catch/3 caught. what() is the ball, written with quotes.
class Error : public std::runtime_error {
 public:
  enum class Kind { Other, Syntax, Resource };
  Error(Kind kind, const std::string& ball) : std::runtime_error(ball), kind_(kind) {}
  Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

// Thrown to the host by halt/0,1. Prolog code cannot catch it.
struct Halt {
  int status;
};

// Thrown to the host after Engine::interrupt. Prolog code cannot catch it.
struct Interrupted {};

// A clause or directive, and where its first token stands.
struct SourceClause {
  Term term;
  std::size_t line;    // from 1
  std::size_t offset;  // in bytes, from 0
};

enum class ClauseKind { Static, Dynamic };

// A hidden label on a constant compound. Unification ignores it; term_origin/2 reads it.
using Origin = std::uint32_t;

// A deterministic predicate. Its arguments are valid during the call only.
using HostPredicate = std::function<bool(std::span<const Term> arguments)>;

class Engine {
 public:
  static constexpr std::size_t default_memory_limit = std::size_t{2} << 30;

  // Beyond `memory_limit` bytes of stacks, heap and clauses, a goal raises a resource_error.
  explicit Engine(std::size_t memory_limit = default_memory_limit);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  // When it ends, frees the terms made and undoes the bindings made since it began.
  // Constants and clauses stay.
  class Scope {
   public:
    explicit Scope(Engine& engine);
    ~Scope();
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    Machine& machine_;
  };

  // Constants are ground, live as long as the engine and lie outside the collected heap.
  // copy_term/2, findall/3, throw/1 and assertz/1 share them. Their parts must be constants too.
  Term atom(std::string_view name);
  Term integer(std::int64_t value);
  Term constant(Term name, std::span<const Term> arguments, std::optional<Origin> origin = {});
  Term constant(std::string_view name, std::span<const Term> arguments,
                std::optional<Origin> origin = {});
  Term constant(std::string_view name, std::initializer_list<Term> arguments,
                std::optional<Origin> origin = {});
  Term constant_list(std::span<const Term> elements);
  std::optional<Origin> origin(Term term) const;

  // Terms on the heap. With no arguments, `compound` and `constant` give the atom.
  Term variable();
  Term string(std::string_view text);
  Term compound(std::string_view name, std::span<const Term> arguments);
  Term compound(std::string_view name, std::initializer_list<Term> arguments);
  Term list(std::span<const Term> elements);
  // Reads one term; the final full stop is optional.
  Term parse(std::string_view text);

  // Binds nothing when it fails.
  bool unify(Term left, Term right);
  // As writeq/1 does.
  std::string to_string(Term term);

  // Adds the clauses of a text and runs its directives. Stops with an Error at the first fault.
  void consult(std::string_view text, std::string_view file_name = "user");
  // Loads a file as SWI-Prolog does: reports errors and warnings on the error stream, and goes on.
  // Gives false if there was an error. Throws Halt or Interrupted.
  bool consult_file(std::string_view path);
  // Hands over each clause and directive in turn, and neither adds nor runs it.
  // The term is valid during the visit only.
  void read_clauses(std::string_view text, const std::function<void(const SourceClause&)>& visit);
  // Adds a clause after the others of its predicate. clause/2 can read both kinds.
  void add_clause(Term clause, ClauseKind kind = ClauseKind::Static);

  // Finds the first solution and keeps its bindings. May be called from a HostPredicate.
  // Throws Error, Halt or Interrupted, after which the engine is still usable.
  bool solve(Term goal);
  bool solve(std::string_view goal);

  void define(std::string_view name, std::size_t arity, HostPredicate predicate);
  // The streams must outlive their use. The defaults are the standard streams.
  void set_input(std::istream& input);
  void set_output(std::ostream& output);
  void set_error_output(std::ostream& output);
  // From now on, opening a file for writing or deleting one raises a permission_error.
  void forbid_side_effects();

  // Stops the running goal at its next call. Safe from a signal handler or another thread.
  void interrupt();

 private:
  std::unique_ptr<Machine> machine_;
};

}  // namespace prolog
