// Runs prove.pl, and reads its trace.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "course/derive/prover.h"
#include "prolog/engine.h"

namespace aps::derive {

enum class Judgement : std::uint8_t { None, Prog, Block, Cmds, Dec, Stat, Ret, Lval, Expr };

Judgement judgement_of(prolog::Term goal);

// The part of the program that a judgement is about.
prolog::Term subject_of(prolog::Term judgement);

struct Event {
  enum class Kind : std::uint8_t { Enter, Leave, Held, NoRule, Refuted, Limit };

  Kind kind = Kind::Enter;
  prolog::Term goal;      // of all but Leave and Limit
  std::string rule;       // of Enter; a list if the trace stops before one of them is chosen
  bool finished = false;  // an Enter that has its Leave
};

struct Trace {
  std::vector<Event> events;
  std::set<std::string> rules;
};

class Tracer {
 public:
  Tracer(Edition edition, Semantics semantics, const Variants& variants, std::size_t memory_limit);

  // The terms last as long as the tracer. They do not move until it is used again.
  Trace trace(const Program& program, std::uint64_t node_limit);
  std::set<std::string> rule_names();
  const prolog::Engine& engine() const { return engine_; }

 private:
  void solve(prolog::Term goal);

  prolog::Engine engine_;
  Semantics semantics_;
  bool has_variants_;
  std::size_t memory_limit_;
  std::uint64_t node_limit_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace aps::derive
