#include "course/derive/trace.h"

#include <algorithm>
#include <array>

#include "embedded/course_files.h"
#include "frontend/stops.h"
#include "interp/rule_engine.h"
#include "typer/term.h"

namespace aps::derive {
namespace {

using prolog::Term;
using RuleNames = std::vector<std::string_view>;

// "IF0, IF1" is two rules, and "PRIM-AND" is PRIM.
RuleNames rules_named_by(std::string_view clause) {
  RuleNames names;
  while (!clause.empty()) {
    const std::string_view name = clause.substr(0, clause.find(", "));
    names.push_back(name.substr(0, name.find('-')));
    clause.remove_prefix(std::min(name.size() + 2, clause.size()));
  }
  return names;
}

// Works out which rule a judgement applied, from the clauses that went into it.
class RuleChoice {
 public:
  void apply(const RuleNames& names) {
    if (candidates_.empty()) {
      candidates_ = names;
      return;
    }
    RuleNames shared = candidates_;
    std::erase_if(shared,
                  [&](std::string_view name) { return std::ranges::count(names, name) == 0; });
    if (!shared.empty()) {
      candidates_ = shared;
    } else if (unlisted_.empty() && names.size() == 1) {
      unlisted_ = names.front();
    }
  }

  bool is_made() const { return candidates_.size() == 1 || !unlisted_.empty(); }

  std::string name() const {
    if (candidates_.size() > 1 && !unlisted_.empty()) return std::string(unlisted_);
    std::string text;
    for (const std::string_view name : candidates_)
      text.append(text.empty() ? "" : ", ").append(name);
    return text;
  }

 private:
  RuleNames candidates_;
  std::string_view unlisted_;  // a continuation that the list does not foresee, as a variant adds
};

Event::Kind kind_of_event(Term item) {
  if (item.is("held", 1)) return Event::Kind::Held;
  if (item.is("no_rule", 1)) return Event::Kind::NoRule;
  return item.is("refuted", 1) ? Event::Kind::Refuted : Event::Kind::Limit;
}

Trace read_trace(Term items) {
  struct Open {
    std::size_t event;
    RuleChoice choice;
  };
  Trace trace;
  std::vector<Open> open;
  const auto close = [&](bool finished) {
    Event& event = trace.events[open.back().event];
    event.rule = open.back().choice.name();
    event.finished = finished;
    if (open.back().choice.is_made()) trace.rules.insert(event.rule);
    open.pop_back();
  };
  for (; items.is_compound(); items = items.argument(1)) {
    const Term item = items.argument(0);
    if (item.is("enter", 1)) {
      open.push_back({trace.events.size(), {}});
      trace.events.push_back({Event::Kind::Enter, item.argument(0), {}});
    } else if (item.is("rule", 1)) {
      const RuleNames names = rules_named_by(item.argument(0).name());
      if (names.size() == 1) trace.rules.emplace(names.front());
      open.back().choice.apply(names);
    } else if (item.is("leave", 0)) {
      close(true);
      trace.events.push_back({Event::Kind::Leave, item, {}});
    } else {
      trace.events.push_back({kind_of_event(item), item.is_atom() ? item : item.argument(0), {}});
    }
  }
  while (!open.empty()) close(false);
  return trace;
}

}  // namespace

Judgement judgement_of(Term goal) {
  struct Predicates {
    Judgement judgement;
    std::string_view typing;
    std::string_view evaluation;
  };
  static constexpr std::array<Predicates, 7> table{{
      {Judgement::Expr, "expr", "eval"},
      {Judgement::Cmds, "cmds", "run_cmds"},
      {Judgement::Stat, "stat", "exec"},
      {Judgement::Block, "block", "run_block"},
      {Judgement::Dec, "dec", "declare"},
      {Judgement::Lval, "lval", "locate"},
      {Judgement::Ret, "ret", "give"},
  }};
  if (goal.is("prog", 1) || goal.is("run_prog", 3)) return Judgement::Prog;
  for (const Predicates& row : table) {
    if (goal.is(row.typing, 3) || goal.is(row.evaluation, 7)) return row.judgement;
  }
  return Judgement::None;
}

Term subject_of(Term judgement) {
  if (judgement_of(judgement) == Judgement::Prog) return judgement.argument(0);
  return judgement.argument(judgement.arity() == 3 ? 1 : 3);
}

Tracer::Tracer(Edition edition, Semantics semantics, const Variants& variants,
               std::size_t memory_limit)
    : engine_(memory_limit),
      semantics_(semantics),
      has_variants_(!variants.empty()),
      memory_limit_(memory_limit) {
  using Arguments = std::span<const Term>;
  engine_.forbid_side_effects();
  engine_.define("is_judgement", 1,
                 [](Arguments a) { return judgement_of(a[0]) != Judgement::None; });
  engine_.define("within_limit", 0, [this](Arguments) { return nodes_++ < node_limit_; });
  engine_.define("restart_count", 0, [this](Arguments) {
    nodes_ = 0;
    return true;
  });
  const bool typing = semantics == Semantics::Typing;
  add_rules_as_facts(engine_, typing ? typing_rules(edition) : interp::evaluation_rules(edition),
                     variants);
  engine_.consult(embedded::find(embedded::course_files(), "derive/prove.pl").value(), "prove.pl");
  solve(engine_.atom("prepare_proofs"));
}

Trace Tracer::trace(const Program& program, std::uint64_t node_limit) {
  node_limit_ = node_limit;
  nodes_ = 0;
  const Term items = engine_.variable();
  solve(engine_.compound(semantics_ == Semantics::Typing ? "typing_trace" : "evaluation_trace",
                         {to_term(program, engine_), items}));
  return read_trace(items);
}

std::set<std::string> Tracer::rule_names() {
  const Term clauses = engine_.variable();
  solve(engine_.compound("traced_names", {clauses}));
  std::set<std::string> names;
  for (Term rest = clauses; rest.is_compound(); rest = rest.argument(1)) {
    for (const std::string_view name : rules_named_by(rest.argument(0).name())) names.emplace(name);
  }
  return names;
}

void Tracer::solve(Term goal) try {
  if (!engine_.solve(goal)) throw variant_failure("its proof cannot be traced");
} catch (const prolog::Halt&) {
  throw variant_failure("halt");
} catch (const prolog::Error& error) {
  if (error.kind() == prolog::Error::Kind::Resource)
    throw Failure(memory_limit_reached(memory_limit_));
  if (has_variants_) throw variant_failure(error.what());
  throw;
}

}  // namespace aps::derive
