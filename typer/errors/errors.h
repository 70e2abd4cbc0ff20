// The wording of each kind of failed premise. Nothing here decides what is well typed.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"
#include "prolog/term.h"

namespace aps {

// Where a premise failed.
struct ProofSite {
  const Program& program;
  std::string_view rule;
  const Node& node;  // what the rule was typing

  template <typename T>
  const T* node_as() const {
    return dynamic_cast<const T*>(&node);
  }
};

// The block-bodied function, the procedure or the program that a RETURN belongs to.
struct ReturnOwner {
  std::string_view rule;
  const Function& function;
  prolog::Term result;
};

// What a statement's type says of it: void, t + void, or t.
enum class Returns : std::uint8_t { Never, Sometimes, Always };
using ReturnsByCommand = std::unordered_map<const Node*, Returns>;

// mismatch.cpp
Diagnostic mismatch(const ProofSite& site, const Expr& subject, prolog::Term expected,
                    prolog::Term found);
Diagnostic wrong_argument_count(const ProofSite& site, std::size_t given, std::size_t wanted);

// names.cpp
Diagnostic unknown_name(const ProofSite& site, const std::vector<std::string_view>& in_scope);

// variables.cpp
Diagnostic not_a_variable(const ProofSite& site, prolog::Term bound);
Diagnostic wrong_variable_type(const ProofSite& site, prolog::Term type);

// returns.cpp
Diagnostic wrong_return(const Return& statement, const ReturnOwner& owner, prolog::Term found);
Diagnostic missing_return(const Command& last, const ReturnOwner& owner,
                          const ReturnsByCommand& returns);
Diagnostic unfinished_sequence(const Command& returning, const Command& last,
                               const ReturnOwner& owner, const ReturnsByCommand& returns);
Diagnostic unreachable_command(const Command& returning, const Command& next, prolog::Term type);
Diagnostic unbalanced_branches(const IfStat& statement, prolog::Term first, prolog::Term second);

// "rule APP: each argument has the type of its parameter"
std::string rule_note(std::string_view rule, std::string_view requirement);

// Adds "declared here" if the expression is a name that the program declares.
void point_at_declaration(Diagnostic& diagnostic, const Expr& expression);

}  // namespace aps
