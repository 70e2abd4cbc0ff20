// Which parts of a file are loaded, as `:- if(Goal)`, `:- elif(Goal)`, `:- else` and `:- endif`
// say.
#pragma once

#include <functional>
#include <vector>

#include "prolog/machine/cell.h"

namespace prolog {

class Store;

class Conditionals {
 public:
  // Acts on a directive if it is one of the four, and says whether it was.
  // `holds` runs a condition; it is not asked about one that cannot matter.
  bool obey(Store& store, Cell directive, const std::function<bool(Cell goal)>& holds);

  bool is_skipping() const { return !open_.empty() && open_.back() != Branch::Taken; }
  bool is_open() const { return !open_.empty(); }

 private:
  enum class Branch { Awaited, Taken, Past };

  std::vector<Branch> open_;  // one for each `if` that lacks its `endif`
};

}  // namespace prolog
