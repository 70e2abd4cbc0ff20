// The arithmetic functions, and the expressions made of them.
#pragma once

#include "prolog/machine/cell.h"

namespace prolog {

class Store;

// The value of an expression, as is/2 computes it.
Cell evaluate(Store& store, Cell expression);
// Null unless the functor is an arithmetic function.
const Evaluable* find_evaluable(Functor& functor);
// Evaluates the operands, then the function. A function of one argument is given it twice.
Cell apply_evaluable(Store& store, const Evaluable& function, Cell left, Cell right);

}  // namespace prolog
