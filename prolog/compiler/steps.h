// The first pass of the compiler: a clause's body becomes a flat list of steps.
#pragma once

#include <vector>

#include "prolog/machine/database.h"

namespace prolog {

// The most arguments that a built-in called without a frame may have.
constexpr std::size_t max_inline_arity = 8;

struct Step {
  enum class Kind {
    Head,
    Call,
    LastCall,
    Return,
    Builtin,
    Unify,
    Is,
    Test,   // backtracks on failure
    Guard,  // a test that goes to the Else of its Branch on failure
    Fail,
    // For these four, `term` is a variable that holds a choice.
    SaveEntryChoice,
    SaveChoice,
    Cut,
    Disable,
    // A disjunction is Fork or Branch, steps, Else, steps, Join.
    Fork,    // pushes a choice
    Branch,  // pushes none: its Guards decide
    Else,
    Join,
  };

  Kind kind;
  Cell term = small(0);
  Op test = Op::Fail;
  unsigned mask = 0;
};

// Every path through the steps ends with a LastCall or a Return.
std::vector<Step> flatten_clause(Store& store, Cell rule);

}  // namespace prolog
