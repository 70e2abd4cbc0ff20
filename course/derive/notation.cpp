#include "course/derive/notation.h"

#include <fmt/core.h>

#include <array>

#include "course/derive/formula.h"

namespace aps::derive {
namespace {

using prolog::Term;

// The arguments of a judgement of evaluation.
constexpr std::size_t memory_in = 1;
constexpr std::size_t output_in = 2;
constexpr std::size_t value_out = 4;
constexpr std::size_t memory_out = 5;
constexpr std::size_t output_out = 6;

Formula turnstile(Judgement judgement) {
  static constexpr std::array names{"", "", "block", "cmds", "dec", "stat", "ret", "lval", "expr"};
  if (judgement == Judgement::Prog) return symbol("⊢ ", "\\vdash ");
  const char* name = names.at(static_cast<std::size_t>(judgement));
  return symbol(fmt::format(" ⊢{} ", name), fmt::format("\\vdash_{{\\textsc{{{}}}}} ", name));
}

Formula tuple_of(const std::vector<Formula>& items) {
  return items.size() == 1 ? items.front() : applied({}, items);
}

std::size_t length_of(Term list) { return list.elements().value_or(std::vector<Term>{}).size(); }

}  // namespace

// What a level leaves out is shown all the same where it changes.
Notation::Shown Notation::shown_in(const Event& judgement) const {
  const Term goal = judgement.goal;
  const Judgement kind = judgement_of(goal);
  const auto changes = [&](std::size_t before, std::size_t after) {
    return judgement.finished && goal.argument(before).cell() != goal.argument(after).cell();
  };
  const bool is_expression = kind == Judgement::Expr || kind == Judgement::Lval;
  const bool is_command = !is_expression && kind != Judgement::Dec;
  const bool memory_after =
      level_ >= (is_expression ? Level::Aps2 : Level::Aps1) || changes(memory_in, memory_out);
  return {.value = !is_command || level_ == Level::Aps3,
          .memory_before = memory_after || level_ >= Level::Aps1,
          .memory_after = memory_after,
          .output = is_command || level_ == Level::Aps3 || changes(output_in, output_out)};
}

Formula Notation::question(const Event& judgement) {
  const Term goal = judgement.goal;
  const Judgement kind = judgement_of(goal);
  const std::string text = excerpts_.text(subject_of(goal));
  const Formula subject = code(kind == Judgement::Block ? "[" + text + "]" : text);
  if (kind == Judgement::Prog) return turnstile(kind) + subject;
  if (semantics_ == Semantics::Typing) {
    return domains_.context(Domain::Types, goal.argument(0)) + turnstile(kind) + subject;
  }
  const Shown shown = shown_in(judgement);
  std::vector<Formula> given{domains_.context(Domain::Environment, goal.argument(0))};
  if (shown.memory_before)
    given.push_back(domains_.context(Domain::Memory, goal.argument(memory_in)));
  if (shown.output) given.push_back(domains_.context(Domain::Output, goal.argument(output_in)));
  return joined(given) + turnstile(kind) +
         (subject_of(goal).is("[]", 0) ? symbol("ε", "\\varepsilon{}") : subject);
}

Formula Notation::answer(const Event& judgement) {
  if (semantics_ == Semantics::Evaluation) {
    return symbol(" ⇝ ", "\\rightsquigarrow ") +
           (judgement.finished ? evaluation_answer(judgement) : symbol("?"));
  }
  // The judgement that no rule fits keeps the type that was asked of it.
  const bool known = judgement.finished || (judgement.rule.empty() && judgement.goal.arity() == 3 &&
                                            !judgement.goal.argument(2).is_variable());
  return symbol(" : ") + (known ? outcome(judgement.goal) : symbol("?"));
}

std::string Notation::result(const Event& judgement) {
  const Judgement kind = judgement_of(judgement.goal);
  if (!judgement.finished || kind == Judgement::Dec) return {};
  const bool has_none = semantics_ == Semantics::Evaluation &&
                        (kind == Judgement::Prog || !shown_in(judgement).value);
  return has_none ? std::string() : plain_text(outcome(judgement.goal));
}

Formula Notation::evaluation_answer(const Event& judgement) {
  const Term goal = judgement.goal;
  std::vector<Formula> made;
  if (judgement_of(goal) == Judgement::Prog) {
    if (level_ > Level::Aps0) made.push_back(domains_.context(Domain::Memory, goal.argument(1)));
    made.push_back(domains_.context(Domain::Output, goal.argument(2)));
    return tuple_of(made);
  }
  const Shown shown = shown_in(judgement);
  if (shown.value) made.push_back(outcome(goal));
  if (shown.memory_after)
    made.push_back(domains_.context(Domain::Memory, goal.argument(memory_out)));
  if (shown.output) made.push_back(domains_.context(Domain::Output, goal.argument(output_out)));
  return tuple_of(made);
}

Formula Notation::outcome(Term judgement) {
  const Judgement kind = judgement_of(judgement);
  if (kind == Judgement::Prog) return literal("void");
  if (semantics_ == Semantics::Typing) {
    const Term found = judgement.argument(2);
    return kind == Judgement::Dec ? domains_.context(Domain::Types, found) : Domains::type(found);
  }
  const Term found = judgement.argument(value_out);
  if (kind == Judgement::Dec) return domains_.context(Domain::Environment, found);
  return kind == Judgement::Lval ? Domains::address(found) : domains_.value(found);
}

std::optional<Formula> Notation::side_condition(Term goal) {
  const auto at = [goal](std::size_t index) { return goal.argument(index); };
  const auto look_up = [&](Domain domain, const Formula& key) {
    return applied(domains_.context(domain, at(0)), {key}) + symbol(" = ");
  };
  const auto name = [&] { return code(std::string(at(1).name())); };
  if (goal.is("lookup", 3)) {
    return look_up(Domain::Types, name()) +
           (at(2).is_variable() ? symbol("?") : Domains::type(at(2)));
  }
  if (goal.is("bound", 3)) return look_up(Domain::Environment, name()) + domains_.value(at(2));
  if (goal.is("address_of", 3)) {
    return look_up(Domain::Environment, name()) + applied(word("inA"), {Domains::address(at(2))});
  }
  if (goal.is("fetch", 4))
    return look_up(Domain::Memory, Domains::address(at(1))) + domains_.value(at(3));
  if (goal.is("allocate", 4)) {
    const Formula before = domains_.context(Domain::Memory, at(0));
    const Formula call = at(1).integer() == 1
                             ? applied(word("alloc"), {before})
                             : applied(word("allocn"), {before, domains_.value(at(1))});
    return call + symbol(" = ") +
           tuple_of({Domains::address(at(2)), domains_.context(Domain::Memory, at(3))});
  }
  if (goal.is("cell", 3) && at(0).is("vector", 2)) {
    return symbol("0 ≤ ", "0 \\leq ") + domains_.value(at(1)) + symbol(" < ") +
           domains_.value(at(0).argument(1));
  }
  if (goal.is("apply_primitive", 3)) {
    std::vector<Formula> operands;
    for (Term rest = at(1); is_list_cell(rest); rest = rest.argument(1)) {
      operands.push_back(domains_.value(rest.argument(0)));
    }
    return applied(applied(symbol("π", "\\pi"), {code(excerpts_.text(at(0)))}), operands) +
           symbol(" = ") + domains_.value(at(2));
  }
  return std::nullopt;
}

Formula Notation::failed_condition(Term goal) {
  if (const std::optional<Formula> known = side_condition(goal)) return *known;
  if (semantics_ == Semantics::Typing) return failed_typing_condition(goal);
  if (goal.is("valid_length", 1))
    return domains_.value(goal.argument(0)) + word(" is a valid length");
  if (goal.arity() < output_out + 1) return domains_.value(goal);
  // A helper: its ρ, σ and ω are those of the judgement below, and its results are unknown.
  return applied(literal(std::string(goal.name())), {domains_.value(goal.argument(3))});
}

Formula Notation::failed_typing_condition(Term goal) {
  const auto type = [goal](std::size_t index) { return Domains::type(goal.argument(index)); };
  if (goal.is("same_length", 2)) {
    return word("as many arguments as parameters: ") +
           literal(std::to_string(length_of(goal.argument(0)))) + symbol(" = ") +
           literal(std::to_string(length_of(goal.argument(1))));
  }
  if (goal.is("=", 2)) return type(0) + symbol(" = ") + type(1);
  if (goal.is("storable", 1)) return type(0) + word(" is int or bool");
  if (goal.is("variable", 2)) return type(0) + word(" is the type of a variable");
  if (goal.is("read_as", 2)) return type(0) + word(" is read as ") + type(1);
  if (goal.is("or_void", 2)) return type(0) + word(" or void is ") + type(1);
  if (goal.is("branches", 3))
    return word("blocks of types ") + type(0) + word(" and ") + type(1) + word(" give ") + type(2);
  if (goal.is("sequence", 3)) return type(0) + word(" then ") + type(1) + word(" gives ") + type(2);
  if (goal.is("\\+", 1) && goal.argument(0).is("is_reference", 1)) {
    return Domains::type(goal.argument(0).argument(0)) + word(" is the type of a value");
  }
  // The test of STAT1: (Then = T -> true ; Then = T + void).
  if (goal.is(";", 2) && goal.argument(0).is("->", 2)) {
    return failed_typing_condition(goal.argument(0).argument(0)) + word(" or ") +
           failed_typing_condition(goal.argument(1));
  }
  return domains_.value(goal);
}

}  // namespace aps::derive
