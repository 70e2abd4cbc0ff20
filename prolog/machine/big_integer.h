// Between cells and GMP's integers. Only numbers.cpp and arithmetic.cpp see GMP.
#pragma once

#include <gmpxx.h>

#include "prolog/machine/store.h"

namespace prolog {

using Big = mpz_class;

Big to_big(Cell integer);
Cell from_big(Store& store, const Big& value);

}  // namespace prolog
