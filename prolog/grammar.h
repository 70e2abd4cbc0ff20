// Translates grammar rules into clauses. It is not written in Prolog because the library has
// grammar rules too, and is loaded in the middle of a call, when no other goal can run.
#pragma once

#include "prolog/machine/cell.h"

namespace prolog {

class Store;

// The clause for `Head --> Body` or `Head, Pushback --> Body`. Any other term is given back.
Cell translate_grammar_rule(Store& store, Cell term);
// The goal that holds when `body` describes the list `before` up to its suffix `after`.
Cell translate_grammar_body(Store& store, Cell body, Cell before, Cell after);

}  // namespace prolog
