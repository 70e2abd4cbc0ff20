// A program as the Prolog term that patterns match.
//
// Unlike in the typer's term, names, base types and blocks are compounds: a hole may stand for
// them, so each needs an origin of its own.
#pragma once

#include <vector>

#include "frontend/ast.h"
#include "prolog/engine.h"

namespace aps::patterns {

struct Tree {
  prolog::Term term;
  std::vector<Range> ranges;  // by origin
};

Tree to_tree(const Program& program, prolog::Engine& engine);

}  // namespace aps::patterns
