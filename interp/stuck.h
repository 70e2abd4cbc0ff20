// From a premise that the evaluation rules cannot prove to a diagnostic.
#pragma once

#include <cstddef>
#include <string_view>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"
#include "prolog/engine.h"

namespace aps::interp {

struct StuckPremise {
  prolog::Term subject;   // the part of the program being evaluated
  std::string_view rule;  // empty where no rule fits `goal` at all
  prolog::Term goal;
};

// One of APS's run-time errors where the premise is that of one, and otherwise Code::Stuck.
Diagnostic describe_stuck(const Program& program, const prolog::Engine& engine,
                          const StuckPremise& premise, std::size_t memory_limit);

}  // namespace aps::interp
