// Writes terms as text.
#pragma once

#include <functional>
#include <string>

#include "prolog/syntax/operators.h"

namespace prolog {

class Store;

using VariableNames = std::unordered_map<Cell, std::string>;
// Gives the text of a subterm, or nothing to leave it to the writer.
using Portray = std::function<std::optional<std::string>(Cell term)>;

struct WriteOptions {
  bool quoted = false;
  bool ignore_operators = false;
  bool number_variables = true;  // '$VAR'(0) as A
  bool spaced = false;           // a space after each comma
  bool dot_lists = false;        // [a] as .(a,[])
  bool full_stop = false;
  int priority = max_priority;
  std::size_t max_depth = 0;  // what lies deeper is `...`; zero for no limit
  VariableNames variable_names = {};
  Portray portray = {};
};

// A cyclic term is written as its equations, like `@(S_1,[S_1=f(S_1)])`.
std::string write_term(const Store& store, const Operators& operators, Cell term,
                       const WriteOptions& options);

// Names the variables A, B and so on, but `_` for those that occur once.
VariableNames letter_variables(Store& store, Cell term);

}  // namespace prolog
