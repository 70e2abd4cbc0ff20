#include "interp/stuck.h"

#include <fmt/core.h>

#include <optional>
#include <string>

#include "frontend/fault.h"
#include "frontend/stops.h"

namespace aps::interp {
namespace {

using prolog::Term;

const Node* source_of(Term part, const Program& program, const prolog::Engine& engine) {
  const auto origin = engine.origin(part);
  return origin ? &program.node(*origin) : nullptr;
}

// apply_primitive(Name, [Left, Right], _)
std::optional<Fault> primitive_fault(Term goal, const Expr* at, const Node* name_node) {
  if (const auto* name = dynamic_cast<const Name*>(name_node); name && name->expansion) {
    at = name->expansion->function->expression;
  }
  const auto operands = goal.argument(1).elements();
  if (!as<Primitive>(*at) || !operands || operands->size() != 2) return std::nullopt;
  const auto left = operands->front().integer();
  const auto right = operands->back().integer();
  if (!left || !right) return std::nullopt;
  const bool by_zero = as<Primitive>(*at)->op == Operator::Div && *right == 0;
  return Fault{by_zero ? Code::DivisionByZero : Code::Overflow, at, *left, *right};
}

std::optional<Fault> fault_of(Term goal, const Expr* at) {
  if (goal.is("fetch", 4))
    return Fault{Code::UnsetRead, at, goal.argument(2).integer().value_or(0)};
  if (goal.is("address_in", 2) && as<Name>(*at)) return Fault{Code::NotAssignable, at};
  if (goal.is("valid_length", 1) && goal.argument(0).integer()) {
    return Fault{Code::BadLength, at, *goal.argument(0).integer()};
  }
  if (goal.is("cell", 3) && goal.argument(0).is("vector", 2) && goal.argument(1).integer()) {
    return Fault{Code::IndexOutOfRange, at, *goal.argument(1).integer(),
                 goal.argument(0).argument(1).integer().value_or(0)};
  }
  return std::nullopt;
}

// Environments and memories are large, so only the outline of a goal is shown.
std::string outline(Term term, int depth) {
  if (term.is_variable()) return "_";
  if (const auto number = term.integer()) return std::to_string(*number);
  if (!term.is_compound()) return std::string(term.name());
  if (depth == 0 || term.is("t", 5) || term.is("memory", 2)) return "...";
  const auto elements = term.elements();
  std::string text = elements ? "[" : std::string(term.name()) + "(";
  const std::size_t count = elements ? std::min<std::size_t>(elements->size(), 4) : term.arity();
  for (std::size_t i = 0; i < count; ++i) {
    text += (i > 0 ? ", " : "") + outline(elements ? (*elements)[i] : term.argument(i), depth - 1);
  }
  return text + (elements ? "]" : ")");
}

std::string_view judgement_about(const Node* node) {
  if (dynamic_cast<const Expr*>(node) != nullptr) return "⊢expr e ⇝ v of this expression";
  const auto* command = dynamic_cast<const Command*>(node);
  if (command == nullptr) return "⊢cmds cs ⇝ v of these commands";
  return command->is_declaration() ? "⊢dec d ⇝ ρ' of this declaration"
                                   : "⊢stat s ⇝ v of this statement";
}

std::string reason(const StuckPremise& premise) {
  const Term goal = premise.goal;
  if (goal.is("eval", 7) && goal.argument(3).is("id", 1)) {
    return fmt::format("ρ does not bind `{}`", goal.argument(3).argument(0).name());
  }
  if (goal.is("bound", 3)) return fmt::format("ρ does not bind `{}`", goal.argument(1).name());
  if (premise.rule.empty()) return fmt::format("no rule fits {}", outline(goal, 2));
  return fmt::format("in {}, this premise does not hold: {}", premise.rule, outline(goal, 2));
}

}  // namespace

Diagnostic describe_stuck(const Program& program, const prolog::Engine& engine,
                          const StuckPremise& premise, std::size_t memory_limit) {
  const Term goal = premise.goal;
  if (goal.is("allocate", 4)) return memory_limit_reached(memory_limit);
  const Node* node = source_of(premise.subject, program, engine);
  // The name after CALL is not a part of the term.
  const auto* call = dynamic_cast<const Call*>(node);
  if (const Expr* at = call ? call->callee : dynamic_cast<const Expr*>(node)) {
    const std::optional<Fault> fault =
        goal.is("apply_primitive", 3)
            ? primitive_fault(goal, at, source_of(goal.argument(0), program, engine))
            : fault_of(goal, at);
    if (fault) return describe(*fault);
  }
  return {.code = Code::Stuck,
          .message = fmt::format("no rule gives the judgement ρ, σ, ω {}", judgement_about(node)),
          .primary = Label{node ? node->range : program.main->range, "evaluation is stuck here"},
          .notes = {reason(premise)}};
}

}  // namespace aps::interp
