// Writes terms as text.
#pragma once

#include <string>

#include "prolog/syntax/operators.h"

namespace prolog {

class Store;

struct WriteOptions {
  bool quoted = false;
  bool ignore_operators = false;
  bool number_variables = true;  // '$VAR'(0) as A
};

// Where a cyclic term meets itself, writes `...`.
std::string write_term(const Store& store, const Operators& operators, Cell term,
                       WriteOptions options);

}  // namespace prolog
