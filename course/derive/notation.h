// Judgements and side conditions as the notes write them at the program's level.
#pragma once

#include <optional>

#include "course/derive/domains.h"
#include "course/derive/trace.h"

namespace aps::derive {

class Notation {
 public:
  Notation(Level level, Semantics semantics, Excerpts& excerpts, Domains& domains)
      : level_(level), semantics_(semantics), excerpts_(excerpts), domains_(domains) {}

  // A judgement up to its ":" or "⇝", and what follows. They are apart so that contexts are
  // numbered in the order in which the proof makes them.
  Formula question(const Event& judgement);
  Formula answer(const Event& judgement);
  // The type or the value alone.
  std::string result(const Event& judgement);

  // Nothing for one that the notes leave unsaid.
  std::optional<Formula> side_condition(prolog::Term goal);
  Formula failed_condition(prolog::Term goal);

 private:
  struct Shown {
    bool value;
    bool memory_before;
    bool memory_after;
    bool output;
  };

  Shown shown_in(const Event& judgement) const;
  Formula evaluation_answer(const Event& judgement);
  Formula outcome(prolog::Term judgement);
  Formula failed_typing_condition(prolog::Term goal);

  Level level_;
  Semantics semantics_;
  Excerpts& excerpts_;
  Domains& domains_;
};

}  // namespace aps::derive
