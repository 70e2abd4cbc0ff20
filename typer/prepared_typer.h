// The two halves of check_types, for a process that loads the rules once and checks many programs.
#pragma once

#include "typer/check.h"

namespace aps {

class PreparedTyper {
 public:
  // Both of these throw what check_types throws.
  PreparedTyper(Edition edition, std::size_t memory_limit, const Variants& variants = {});
  // The program is of that edition. Its term stays in memory as long as the typer.
  CheckedProgram check(Program program);

 private:
  prolog::Engine engine_;
  RuleBook rules_;
  Variants variants_;
  bool can_blame_ = false;
};

}  // namespace aps
