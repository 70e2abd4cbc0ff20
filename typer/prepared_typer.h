// The two halves of check_types, for a process that loads the rules once and then forks.
#pragma once

#include "typer/check.h"

namespace aps {

class PreparedTyper {
 public:
  // Both of these throw what check_types throws.
  PreparedTyper(Edition edition, std::size_t memory_limit, const Variants& variants = {});
  // The program is of that edition. This uses the typer up, in the calling process only.
  CheckedProgram check(Program program) &&;

 private:
  prolog::Engine engine_;
  RuleBook rules_;
  Variants variants_;
};

}  // namespace aps
