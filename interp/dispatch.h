// Chooses, once for each node, the rule of evaluator.h that applies to it. While the program runs,
// evaluating a node is then one call, with no case analysis.
#pragma once

#include "interp/evaluator.h"

namespace aps::interp {

Evaluator::Rule choose_rule(const Expr& expression);
Evaluator::Rule choose_rule(const Command& command);

}  // namespace aps::interp
