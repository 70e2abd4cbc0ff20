// The records on the machine's two stacks: frames, which say how to go on, and choices, which say
// how to go back.
#pragma once

#include "prolog/machine/clause_table.h"
#include "prolog/machine/store.h"

namespace prolog {

// Its slots follow it in memory.
struct Frame {
  Frame* previous;
  const Word* continuation;  // code that runs in `previous`
  std::size_t size;

  Cell* slots() { return reinterpret_cast<Cell*>(this + 1); }
  Cell* end() { return slots() + size; }
};

// The saved argument registers follow it in memory.
struct Choice {
  Choice* previous;
  const Word* alternative;
  Frame* frame;
  const Word* continuation;  // code that runs in `frame`
  Cell* frames_top;          // The frames below this must stay.
  Cell* heap_top;
  TrailEntry* trail_top;
  std::size_t arity;
  // For a choice between clauses: the next one to try, where it is, and when the call began.
  const Link* next;
  const ClauseTable* table;
  Generation generation;

  Cell* arguments() { return reinterpret_cast<Cell*>(this + 1); }
  Cell* end() { return arguments() + arity; }
};

}  // namespace prolog
