// Describes an infinite tree by a finite system of equations, so that an answer can show it.
#pragma once

#include <vector>

#include "prolog/engine.h"

namespace prolog {

struct FiniteForm {
  Term skeleton;                // the term, with a new variable for each subterm that holds itself
  std::vector<Term> equations;  // Variable = Value for each of these variables
};

FiniteForm cut_cycles(Engine& engine, Term term);

}  // namespace prolog
