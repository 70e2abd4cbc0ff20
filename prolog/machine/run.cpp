// The run loop: calls, backtracking, and one case for each instruction.
#include "prolog/compiler/steps.h"
#include "prolog/machine/arithmetic.h"
#include "prolog/machine/errors.h"
#include "prolog/machine/machine.h"
#include "prolog/machine/numbers.h"
#include "prolog/machine/terms.h"

namespace prolog {

namespace {

constexpr Word retry_clause_code = word(Op::RetryClause);
constexpr Word retry_branch_code = word(Op::RetryBranch);

template <typename Target>
Target& pointed_to(Word operand) {
  return *reinterpret_cast<Target*>(operand);
}

const Word* entry_of(Database& database, Clause& clause) {
  return clause.entry != nullptr ? clause.entry : database.compile(clause);
}

inline bool unify_constant(Store& store, Cell term, Cell constant) {
  term = dereference(term);
  if (!is_variable(term)) return term == constant;
  store.bind(term, constant);
  return true;
}

// Adds, subtracts or multiplies without untagging both operands. False unless all is small.
template <Op Operation>
bool on_small_integers(Cell left, Cell right, Cell& result) {
  if (!is_small(left) || !is_small(right)) return false;
  const auto first = static_cast<std::int64_t>(left - small(0));
  const auto second = static_cast<std::int64_t>(right - small(0));
  std::int64_t value = 0;
  if (Operation == Op::Add && __builtin_add_overflow(first, second, &value)) return false;
  if (Operation == Op::Subtract && __builtin_sub_overflow(first, second, &value)) return false;
  if (Operation == Op::Multiply && __builtin_mul_overflow(first, small_value(right), &value)) {
    return false;
  }
  result = static_cast<Cell>(value) + small(0);
  return true;
}

template <Op Operation>
[[gnu::always_inline]] inline Cell calculate(Store& store, Cell left, Cell right, Word function) {
  Cell result = 0;
  if (on_small_integers<Operation>(dereference(left), dereference(right), result)) return result;
  return apply_evaluable(store, pointed_to<const Evaluable>(function), left, right);
}

[[gnu::always_inline]] inline int compare_values(Store& store, Cell left, Cell right) {
  left = dereference(left);
  right = dereference(right);
  if (is_small(left) && is_small(right)) return three_way(small_value(left), small_value(right));
  left = evaluate(store, left);
  return compare_numbers(left, evaluate(store, right));
}

}  // namespace

[[gnu::always_inline]] inline const Word* Machine::backtrack() {
  restore();
  return choice_->alternative == &retry_clause_code ? retry_clause() : choice_->alternative;
}

// Pushes a choice only if a second clause may match.
[[gnu::always_inline]] inline const Word* Machine::enter_clauses(ClauseTable& table,
                                                                 std::size_t arity) {
  entry_choice_ = choice_;
  const Link* link = table.candidates(registers_);
  if (link == nullptr) return &fail_code;
  if (link->next == nullptr) return entry_of(database, *link->clause);
  const Generation now = database.generation();
  link = first_match(link, registers_, now);
  if (link == nullptr) return &fail_code;
  if (const Link* next = first_match(link->next, registers_, now)) {
    Choice& choice = push_choice(&retry_clause_code, arity);
    choice.next = next;
    choice.table = &table;
    choice.generation = now;
  }
  return entry_of(database, *link->clause);
}

inline const Word* Machine::retry_clause() {
  Clause& clause = *choice_->next->clause;
  entry_choice_ = choice_->previous;
  choice_->next = first_match(choice_->next->next, registers_, choice_->generation);
  if (choice_->next == nullptr) cut_to(entry_choice_);
  return entry_of(database, clause);
}

[[gnu::always_inline]] inline const Word* Machine::enter(Predicate& called) {
  if (store.top >= store.attention_mark.load(std::memory_order_relaxed)) [[unlikely]] {
    if (const Word* diversion = attend(called)) return diversion;
  }
  const Predicate* definition = called.definition;
  if (definition == nullptr || !definition->table) [[unlikely]] {
    return enter_slowly(called);
  }
  return enter_clauses(*definition->table, called.arity);
}

// Enters a predicate that is not yet linked, or has no clauses.
const Word* Machine::enter_slowly(Predicate& called) {
  const Predicate* definition = database.resolve(called);
  if (definition == nullptr) {
    registers_[0] = store.indicator(*called.functor);
    if (flags.unknown == Unknown::Error) existence_error(store, "procedure", registers_[0]);
    if (flags.unknown == Unknown::Fail) return &fail_code;
    Functor& warn = as_functor(store.symbols.functor("$warn_unknown", 1));
    return database.predicate(warn, Module::System).execute.data();
  }
  if (definition->table) return called.execute.data();
  if (definition->special_code != nullptr) return definition->special_code;
  std::transform(registers_, registers_ + called.arity, registers_, dereference);
  const bool succeeded =
      definition->host ? definition->host(registers_) : definition->builtin(*this, registers_);
  return succeeded ? continuation_ : &fail_code;
}

bool Machine::run(const Word* code) {
  Cell* const registers = registers_;

  // The place that an operand of the current instruction names.
  const auto place = [&](std::size_t operand) -> Cell& {
    Cell* const base = is_in_frame(code[operand]) ? frame_->slots() : registers;
    return base[place_index(code[operand])];
  };
  // Instructions that often follow each other are chained by this test, which processors predict
  // better than the jump of the switch.
  const auto next_is = [&](Op op) { return *code == word(op); };
  const auto advance_if = [&](bool succeeded, std::size_t length) {
    code = succeeded ? code + length : &fail_code;
  };
  const auto test = [&](unsigned outcome, std::size_t length) {
    if ((outcome & code[2]) != 0) {
      code += length;
    } else {
      advance_if(code[1] != 0, code[1]);
    }
  };

  // A compound's instruction also runs those of its arguments, which saves a dispatch for each.
  // `write_compound` and `read_arguments` leave `code` after the last of them.
  const auto write_compound = [&]() __attribute__((always_inline)) {
    Cell* cell = store.top;
    *cell = code[2];
    Cell* const end = store.top = cell + 1 + as_functor(code[2]).arity;
    for (code += 3; ++cell != end; code += 2) {
      if (next_is(Op::UnifyValue)) {
        // Dereferenced, so that the new term does not keep a bound variable alive.
        *cell = dereference(place(1));
      } else if (next_is(Op::UnifyConstant)) {
        *cell = code[1];
      } else {
        place(1) = Store::fresh(cell);
      }
    }
  };
  const auto read_arguments = [&](Cell compound) __attribute__((always_inline)) {
    const Cell* cell = arguments_of(compound);
    const Cell* const end = cell + as_functor(code[2]).arity;
    for (code += 3; cell != end; ++cell, code += 2) {
      if (next_is(Op::UnifyVariable)) {
        place(1) = *cell;
      } else if (!unify(store, *cell, next_is(Op::UnifyValue) ? place(1) : code[1])) {
        return false;
      }
    }
    return true;
  };

  for (;;) {
    switch (static_cast<Op>(*code)) {
      case Op::PutVariable:
        place(1) = store.variable();
        code += 2;
        break;
      case Op::PutConstant:
        place(1) = code[2];
        code += 3;
        break;
      case Op::PutBox:
        place(1) = store.copy_box(&pointed_to<const Cell>(code[2]));
        code += 3;
        break;
      case Op::PutCompound:
        place(1) = tagged(store.top, Tag::Compound);
        write_compound();
        break;
      case Op::GetValue: advance_if(unify(store, place(1), place(2)), 3); break;
      case Op::GetConstant: advance_if(unify_constant(store, place(1), code[2]), 3); break;
      case Op::GetCompound:
        do {
          if (const Cell term = dereference(place(1)); is_variable(term)) {
            store.bind(term, tagged(store.top, Tag::Compound));
            write_compound();
          } else if (!has_functor(term, code[2]) || !read_arguments(term)) {
            code = backtrack();
          }
        } while (next_is(Op::GetCompound));
        break;

      case Op::Allocate:
        push_frame(code[1]);
        code += 2;
        [[fallthrough]];
      case Op::Move:
        for (; next_is(Op::Move); code += 3) place(1) = place(2);
        if (!next_is(Op::Call)) break;
        [[fallthrough]];
      case Op::Call:
        continuation_ = code + 3;
        code = enter(pointed_to<Predicate>(code[1]));
        break;
      case Op::Deallocate:
        pop_frame();
        code += 1;
        if (!next_is(Op::Execute)) break;
        [[fallthrough]];
      case Op::Execute: code = enter(pointed_to<Predicate>(code[1])); break;
      case Op::Proceed: code = continuation_; break;
      case Op::CallBuiltin: {
        std::array<Cell, max_inline_arity> arguments;
        const std::size_t count = code[2];
        for (std::size_t index = 0; index < count; ++index) {
          arguments[index] = dereference(place(3 + index));
        }
        builtin_site_ = code;
        advance_if(pointed_to<Predicate>(code[1]).builtin(*this, arguments.data()), 3 + count);
        break;
      }

      case Op::SaveEntryChoice:
        place(1) = mark_of(entry_choice_);
        code += 2;
        if (!next_is(Op::Wake)) break;
        [[fallthrough]];
      case Op::Wake:
        code += 2;
        if (!store.wakeups.empty()) code = wake(code, pointed_to<const Liveness>(code[-1]));
        if (!next_is(Op::Cut)) break;
        [[fallthrough]];
      case Op::Cut:
        prune_to(choice_at(place(1)), code);
        code += 2;
        break;
      case Op::SaveChoice:
        place(1) = mark_of(choice_);
        code += 2;
        break;
      case Op::Disable:
        choice_at(place(1))->alternative = &discard_code;
        if (choice_at(place(1)) == choice_) cut_to(choice_->previous);
        code += 2;
        break;
      case Op::Try:
        // The clause has a frame, which keeps its real continuation.
        continuation_ = code + code[1];
        push_choice(&retry_branch_code, 0);
        code += 2;
        break;
      case Op::Jump: code += code[1]; break;
      case Op::Fail: code = backtrack(); break;

      case Op::TestType: test(type_of(dereference(place(3))), 4); break;
      case Op::TestOrder: test(order_bit(compare_terms(store, place(3), place(4))), 5); break;
      case Op::TestNumbers: test(order_bit(compare_values(store, place(3), place(4))), 5); break;
      case Op::Evaluate:
        place(1) = evaluate(store, place(2));
        code += 3;
        break;
      case Op::Add:
        place(1) = calculate<Op::Add>(store, place(2), place(3), code[4]);
        code += 5;
        break;
      case Op::Subtract:
        place(1) = calculate<Op::Subtract>(store, place(2), place(3), code[4]);
        code += 5;
        break;
      case Op::Multiply:
        place(1) = calculate<Op::Multiply>(store, place(2), place(3), code[4]);
        code += 5;
        break;
      case Op::Apply:
        place(1) = apply_evaluable(store, pointed_to<const Evaluable>(code[4]), place(2), place(3));
        code += 5;
        break;

      case Op::RetryClause: code = retry_clause(); break;
      case Op::RetryInspect: code = retry_inspect(); break;
      case Op::RetryBranch:
        cut_to(choice_->previous);
        code = continuation_;
        break;
      case Op::Discard:
        prune_to(choice_->previous, code);
        code = &fail_code;
        break;
      case Op::Inspect: code = inspect_clauses(); break;
      case Op::MetaCall: code = meta_call(code[1]); break;
      case Op::Throw: code = throw_ball(); break;
      case Op::EnterCatch:
        enter_catch();
        code += 1;
        break;
      case Op::LeaveCatch:
        leave_catch();
        code += 1;
        break;
      case Op::Resume: code = resume(); break;
      case Op::Succeed: prune_to(barrier_, code); return true;
      case Op::GiveUp: return false;
      default: __builtin_unreachable();
    }
  }
}

}  // namespace prolog
