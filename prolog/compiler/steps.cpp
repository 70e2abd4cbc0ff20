// Flattening the control constructs of a body.
#include "prolog/compiler/steps.h"

#include <optional>

#include "prolog/machine/store.h"

namespace prolog {

namespace {

struct InlineTest {
  std::string_view name;
  Op op;
  unsigned mask;
};

constexpr auto inline_tests = std::to_array<InlineTest>({
    {"var", Op::TestType, VariableBit},
    {"nonvar", Op::TestType, ~VariableBit},
    {"atom", Op::TestType, AtomBit},
    {"integer", Op::TestType, IntegerBit},
    {"float", Op::TestType, FloatBit},
    {"number", Op::TestType, IntegerBit | FloatBit},
    {"string", Op::TestType, StringBit},
    {"atomic", Op::TestType, ~(VariableBit | CompoundBit)},
    {"compound", Op::TestType, CompoundBit},
    {"callable", Op::TestType, AtomBit | CompoundBit},
    {"==", Op::TestOrder, EqualBit},
    {"\\==", Op::TestOrder, LessBit | GreaterBit},
    {"@<", Op::TestOrder, LessBit},
    {"@>", Op::TestOrder, GreaterBit},
    {"@=<", Op::TestOrder, LessBit | EqualBit},
    {"@>=", Op::TestOrder, GreaterBit | EqualBit},
    {"=:=", Op::TestNumbers, EqualBit},
    {"=\\=", Op::TestNumbers, LessBit | GreaterBit},
    {"<", Op::TestNumbers, LessBit},
    {">", Op::TestNumbers, GreaterBit},
    {"=<", Op::TestNumbers, LessBit | EqualBit},
    {">=", Op::TestNumbers, GreaterBit | EqualBit},
});

std::optional<Step> as_test(Cell goal, Step::Kind kind) {
  for (const InlineTest& test : inline_tests) {
    if (arity_of(goal) == (test.op == Op::TestType ? 1 : 2) &&
        test.name == atom_text(functor_of(goal).name)) {
      return Step{kind, goal, test.op, test.mask};
    }
  }
  return std::nullopt;
}

class Flattener {
 public:
  explicit Flattener(Store& store) : store_(store), symbols_(store.symbols) {}

  std::vector<Step> flatten(Cell rule) {
    const Cell entry_choice = store_.variable();
    steps_ = {{Kind::Head, argument(rule, 0)}, {Kind::SaveEntryChoice, entry_choice}};
    pending_.push_back(goal(argument(rule, 1), entry_choice, true));
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      task.is_goal ? expand(task) : steps_.push_back(task.step);
    }
    return std::move(steps_);
  }

 private:
  using Kind = Step::Kind;

  // A finished step, or a goal still to be expanded.
  struct Task {
    Step step;
    bool is_goal = false;
    Cell cut_to = 0;
    bool is_last = false;
  };

  static Task goal(Cell term, Cell cut_to, bool is_last) {
    return {{Kind::Call, term}, true, cut_to, is_last};
  }
  static Task step(Kind kind, Cell term = small(0)) { return {{kind, term}}; }

  void then(std::initializer_list<Task> tasks) {
    pending_.insert(pending_.end(), std::rbegin(tasks), std::rend(tasks));
  }

  bool is_conditional(Cell term) const {
    return has_functor(term, symbols_.if_then) || has_functor(term, symbols_.soft_if_then);
  }

  void expand(const Task& task) {
    const Cell term = task.step.term;
    if (has_functor(term, symbols_.conjunction)) {
      then({goal(argument(term, 0), task.cut_to, false),
            goal(argument(term, 1), task.cut_to, task.is_last)});
    } else if (has_functor(term, symbols_.disjunction)) {
      expand_disjunction(task, argument(term, 0), argument(term, 1));
    } else if (is_conditional(term)) {
      expand_disjunction(task, term, symbols_.failure);
    } else if (has_functor(term, symbols_.negation)) {
      const Cell refuted = store_.compound(symbols_.if_then, {argument(term, 0), symbols_.failure});
      expand_disjunction(task, refuted, symbols_.truth);
    } else if (const std::optional<Step> simple = as_simple_step(term, task.cut_to)) {
      steps_.push_back(*simple);
      if (task.is_last) steps_.push_back({Kind::Return});
    } else if (term == symbols_.truth) {
      if (task.is_last) steps_.push_back({Kind::Return});
    } else {
      const Cell called = is_callable(term) ? term : store_.compound(symbols_.call, {term});
      steps_.push_back({task.is_last ? Kind::LastCall : Kind::Call, called});
    }
  }

  std::optional<Step> as_simple_step(Cell term, Cell cut_to) {
    if (!is_callable(term)) return std::nullopt;
    if (term == symbols_.cut) return Step{Kind::Cut, cut_to};
    if (term == symbols_.failure) return Step{Kind::Fail};
    if (has_functor(term, symbols_.equals)) return Step{Kind::Unify, term};
    if (has_functor(term, symbols_.is)) return Step{Kind::Is, term};
    const Predicate* system = symbols_.principal(term).system;
    if (system != nullptr && system->builtin != nullptr && system->is_protected &&
        system->arity <= max_inline_arity) {
      return Step{Kind::Builtin, term};
    }
    return as_test(term, Kind::Test);
  }

  void expand_disjunction(const Task& task, Cell left, Cell right) {
    const Cell success = is_conditional(left) ? argument(left, 1) : left;
    then({goal(success, task.cut_to, task.is_last), step(Kind::Else),
          goal(right, task.cut_to, task.is_last), step(Kind::Join)});
    if (!is_conditional(left)) {
      then({step(Kind::Fork)});
    } else if (!emit_guards(argument(left, 0))) {
      // A cut within the condition is local to it.
      const Cell before = store_.variable();
      const Cell after = store_.variable();
      const bool is_soft = has_functor(left, symbols_.soft_if_then);
      then({step(Kind::SaveChoice, before), step(Kind::Fork), step(Kind::SaveChoice, after),
            goal(argument(left, 0), after, false),
            is_soft ? step(Kind::Disable, after) : step(Kind::Cut, before)});
    }
  }

  // A condition made of tests alone binds nothing, so it needs no choice.
  bool emit_guards(Cell condition) {
    std::vector<Step> guards{{Kind::Branch}};
    for (bool more = true; more;) {
      more = has_functor(condition, symbols_.conjunction);
      const auto guard = as_test(more ? argument(condition, 0) : condition, Kind::Guard);
      if (!guard) return false;
      guards.push_back(*guard);
      if (more) condition = argument(condition, 1);
    }
    steps_.insert(steps_.end(), guards.begin(), guards.end());
    return true;
  }

  Store& store_;
  Symbols& symbols_;
  std::vector<Step> steps_;
  std::vector<Task> pending_;
};

}  // namespace

std::vector<Step> flatten_clause(Store& store, Cell rule) { return Flattener(store).flatten(rule); }

}  // namespace prolog
