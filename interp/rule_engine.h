// Runs a program by the evaluation rules of rules/, in Prolog.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"
#include "typer/rule_file.h"

namespace aps::interp {

RuleBook evaluation_rules(Edition edition);

struct RuleHost {
  // Without a variant it is called as the program runs. A variant may take output back, so with
  // one it is called when the run ends.
  std::function<void(std::int64_t)> echo;
  std::size_t memory_limit = prolog::Engine::default_memory_limit;
  std::uint64_t step_limit = UINT64_MAX;  // in rules applied; passing it is Code::TimeLimit
};

// The program is well typed under the same variants. Gives the run-time error or the limit that
// stopped it, if one did. Throws a Failure if a variant's rule is faulty.
std::optional<Diagnostic> evaluate_by_rules(const Program& program, const Variants& variants,
                                            const RuleHost& host);

}  // namespace aps::interp
