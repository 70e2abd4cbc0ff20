// Finds the derivation of an APS program by running the typing rules or the evaluation rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "course/derive/derivation.h"
#include "frontend/ast.h"
#include "frontend/diagnostic.h"
#include "typer/rule_file.h"

namespace aps::derive {

enum class Semantics : std::uint8_t { Typing, Evaluation };

// In judgements: side conditions are not counted.
inline constexpr std::uint64_t default_node_limit = 100'000;

struct Derived {
  Derivation derivation;
  // Why it is no proof. The node limit is Code::TimeLimit. A type error is Code::Stuck, and says
  // only where the proof stops: check_types has the words for it.
  std::optional<Diagnostic> error;
};

// These throw a Failure if a variant's rule is faulty, or past the memory limit.
Derived derive_typing(const Program& program, const Variants& variants = {},
                      std::uint64_t node_limit = default_node_limit,
                      std::size_t memory_limit = prolog::Engine::default_memory_limit);
Derived derive_evaluation(const Program& program, const Variants& variants = {},
                          std::uint64_t node_limit = default_node_limit,
                          std::size_t memory_limit = prolog::Engine::default_memory_limit);

// The rules that the derivation applies, as far as it goes. No judgement is written out for this.
std::set<std::string> rules_used(const Program& program, Semantics semantics,
                                 const Variants& variants = {},
                                 std::uint64_t node_limit = default_node_limit);

// Every name that rules_used may give.
std::set<std::string> rule_names(Edition edition, Semantics semantics,
                                 const Variants& variants = {});

}  // namespace aps::derive
