// The evaluation rules: a function for each judgement, an overload for each construct.
//
//   ρ, σ, ω ⊢ e  ⇝ (v, σ', ω')       Value evaluate(e, ρ)
//   ρ, σ, ω ⊢ lv ⇝ a                 Address locate(lv, ρ)
//   ρ, σ, ω ⊢ c  ⇝ (v, σ', ω')       Completion execute(c, ρ)
//
// The notes thread σ and ω through the premises from left to right. Here σ is the machine's memory
// and ω the host's output, so the order of the C++ statements does that.
//
// A rule's template parameters say what its operands are known to be: Name, Number, or just Expr.
// They change nothing to the rule. dispatch.cpp picks them for each node before the run, so that
// the rules for names and numbers are compiled into the rule that uses them.
#pragma once

#include <alloca.h>

#include <csetjmp>
#include <limits>
#include <span>
#include <utility>

#include "frontend/fault.h"
#include "frontend/visit.h"
#include "interp/call_trace.h"
#include "interp/evaluate.h"
#include "interp/values.h"

namespace aps::interp {

class Evaluator {
 public:
  // The rule that applies to one expression or command.
  union Rule {
    Value (*evaluate)(Evaluator&, const Expr&, const Frame&);
    Completion (*execute)(Evaluator&, const Command&, const Frame&);
  };

  // `rules` and `typings` are indexed by node id.
  Evaluator(const Source& source, Edition edition, const Host& host, std::span<const Rule> rules,
            std::span<const CheckedProgram::Typing> typings)
      : rules_(rules),
        typings_(typings),
        source_(source),
        host_(host),
        is_2022_(edition == Edition::Of2022) {}

  // (PROG) The program's block runs in the environment of the outermost names.
  std::optional<Diagnostic> run(const Block& body, Slot* globals) {
    globals_ = globals;
    if (setjmp(stop_) == 0) execute(body, Frame{{globals_, globals_}, nullptr, nullptr});
    return std::move(error_);
  }

  // -------------------------------------------------------------------------------------------
  // Expressions

  Value evaluate(const Expr& expression, const Frame& frame) {
    return rules_[expression.id].evaluate(*this, expression, frame);
  }

  template <typename Known>
  Value evaluate(const Expr* operand, const Frame& frame) {
    return evaluate(downcast<Known>(*operand), frame);
  }

  // (NUM)
  static Value evaluate(const Number& number, const Frame&) { return {number.value}; }

  // (TRUE, FALSE)
  static Value evaluate(const Boolean& boolean, const Frame&) { return {boolean.value}; }

  // (ID2) A name gives its value, (ID1) or what its cell holds.
  Value evaluate(const Name& name, const Frame& frame) {
    const Slot& slot = frame[name.place];
    if (slot.has_value) [[likely]] {
      return slot.value;
    }
    const Address* cell = slot.value.address;
    if (cell == nullptr || !*cell->is_set) fail(frame, Code::UnsetRead, name);
    return *cell->value;
  }

  // (IF1, IF0) Only the chosen branch is evaluated.
  const Expr& branch(const If& choice, const Frame& frame) {
    return evaluate(*choice.condition, frame).is_true() ? *choice.consequent : *choice.alternative;
  }

  Value evaluate(const If& choice, const Frame& frame) {
    return evaluate(branch(choice, frame), frame);
  }

  // (PRIM) The operands from left to right, then π.
  template <Operator Op, typename Left, typename Right>
  Value evaluate(const Primitive& form, const Frame& frame) {
    const std::int64_t left = evaluate<Left>(form.left, frame).number;
    if (Op == Operator::Not) return {left == 0};
    const std::int64_t right = evaluate<Right>(form.right, frame).number;
    std::int64_t result = 0;
    bool overflow = false;
    switch (Op) {
      case Operator::Eq: return {left == right};
      case Operator::Lt: return {left < right};
      case Operator::Add: overflow = __builtin_add_overflow(left, right, &result); break;
      case Operator::Sub: overflow = __builtin_sub_overflow(left, right, &result); break;
      case Operator::Mul: overflow = __builtin_mul_overflow(left, right, &result); break;
      default:
        if (right == 0) fail(frame, Code::DivisionByZero, form, left);
        overflow = right == -1 && left == std::numeric_limits<std::int64_t>::min();
        if (!overflow) result = left / right;
    }
    if (overflow) fail(frame, Code::Overflow, form, left, right);
    return {result};
  }

  // (PRIM) In 2018 `and` and `or` evaluate both operands.
  // (AND0, AND1, OR0, OR1) In 2022 they stop when the first decides.
  Value evaluate(const Logic& form, const Frame& frame) {
    const Value left = evaluate(*form.left, frame);
    if (left.is_true() == form.is_and) return evaluate(*form.right, frame);
    if (!is_2022_) {
      ++skippable_operands_;
      evaluate(*form.right, frame);
      --skippable_operands_;
    }
    return left;
  }

  // (ABS)
  Value evaluate(const Abstraction& abstraction, const Frame& frame) {
    return capture(new_closure(*abstraction.function), frame);
  }

  // (APP, APPR)
  Value evaluate(const Application& application, const Frame& frame) {
    return apply(&application, frame);
  }

  // (ALLOC) Every cell starts as *any*.
  Value evaluate(const Alloc& form, const Frame& frame) {
    const std::int64_t length = evaluate(*form.length, frame).number;
    if (length < (is_2022_ ? 1 : 0)) fail(frame, Code::BadLength, form, length);
    const Host::Allocator allocate =
        holds_pointer(typings_[form.id].element) ? host_.allocate : host_.allocate_pointer_free;
    auto* vector = static_cast<Vector*>(allocate(sizeof(Vector), length, Vector::bytes_per_cell));
    vector->length = length;
    return {.vector = vector};
  }

  // (LEN)
  Value evaluate(const Len& form, const Frame& frame) {
    return {evaluate(*form.vector, frame).vector->length};
  }

  // (NTH)
  template <typename Base, typename Index>
  Value evaluate(const Nth& form, const Frame& frame) {
    Vector* vector = evaluate<Base>(form.vector, frame).vector;
    const std::int64_t index = evaluate<Index>(form.index, frame).number;
    const Address cell = cell_of(vector, index, form, frame);
    if (!*cell.is_set) fail(frame, Code::UnsetRead, form, index);
    return *cell.value;
  }

  // (VSET) All three operands come before the bounds check.
  Value evaluate(const Vset& form, const Frame& frame) {
    const Value vector = evaluate(*form.vector, frame);
    const std::int64_t index = evaluate(*form.index, frame).number;
    const Value value = evaluate(*form.value, frame);
    cell_of(vector.vector, index, form, frame).write(value);
    return vector;
  }

  // (REF) The cell is found, and not read.
  Value evaluate(const Adr& form, const Frame& frame) {
    const Address cell = as<Name>(*form.target) ? locate<Name, Expr, Expr>(*form.target, frame)
                                                : locate<Nth, Expr, Expr>(*form.target, frame);
    return {.address = &(*make<Address>() = cell)};
  }

  // -------------------------------------------------------------------------------------------
  // Left values

  template <typename Kind, typename Base, typename Index>
  Address locate(const Expr& left_value, const Frame& frame) {
    return locate<Base, Index>(downcast<Kind>(left_value), frame);
  }

  // (LID) Only a variable has an address.
  template <typename...>
  Address locate(const Name& name, const Frame& frame) {
    if (!name.binding->is_cell()) fail(frame, Code::NotAssignable, name);
    Slot& slot = frame[name.place];
    return slot.has_value || slot.value.address == nullptr ? slot.as_cell() : *slot.value.address;
  }

  // (LNTH)
  template <typename Base, typename Index>
  Address locate(const Nth& form, const Frame& frame) {
    Vector* vector = evaluate<Base>(form.vector, frame).vector;
    return cell_of(vector, evaluate<Index>(form.index, frame).number, form, frame);
  }

  Address cell_of(Vector* vector, std::int64_t index, const Expr& form, const Frame& frame) {
    if (static_cast<std::uint64_t>(index) >= static_cast<std::uint64_t>(vector->length)) {
      fail(frame, Code::IndexOutOfRange, form, index, vector->length);
    }
    return vector->cell(index);
  }

  // -------------------------------------------------------------------------------------------
  // Blocks and declarations

  // (BLOCK, DECS, STAT0, STAT1, END0) The commands run in turn, until one returns.
  Completion execute(const Block& block, const Frame& frame) {
    for (const Command* command : block.commands) {
      const Completion done = rules_[command->id].execute(*this, *command, frame);
      if (done.returned()) return done;
    }
    return Completion::normal();
  }

  // (CONST)
  Completion execute(const ConstDec& constant, const Frame& frame) {
    frame[*constant.name] = {evaluate(*constant.value, frame), true};
    return Completion::normal();
  }

  // (VAR) Each run of the declaration makes a new cell.
  Completion execute(const VarDec& variable, const Frame& frame) {
    Slot& slot = frame[*variable.name] = {no_value, false};
    if (variable.name->outlives_block()) {
      Box* box = make<Box>();
      box->address = box->cell.as_cell();
      slot.value.address = &box->address;
    }
    return Completion::normal();
  }

  // (FUN, FUNP, PROC) The name is bound to a closure.
  // (FUNREC, FUNPREC, PROCREC) It is bound before the closure captures, so that can capture itself.
  Completion execute(const FunDec& declaration, const Frame& frame) {
    const Closure* closure = new_closure(*declaration.function);
    frame[*declaration.name] = {{.closure = closure}, true};
    capture(closure, frame);
    return Completion::normal();
  }

  // -------------------------------------------------------------------------------------------
  // Statements

  // (ECHO)
  Completion execute(const Echo& echo, const Frame& frame) {
    host_.echo(evaluate(*echo.value, frame).number);
    return Completion::normal();
  }

  // (SET) The left value comes first in 2018, and last in 2022.
  template <typename Target, typename Base, typename Index, typename Right>
  Completion execute(const Set& set, const Frame& frame) {
    if (is_2022_) {
      const Value value = evaluate<Right>(set.value, frame);
      locate<Target, Base, Index>(*set.target, frame).write(value);
    } else {
      const Address cell = locate<Target, Base, Index>(*set.target, frame);
      cell.write(evaluate<Right>(set.value, frame));
    }
    return Completion::normal();
  }

  // (IF1, IF0)
  Completion execute(const IfStat& choice, const Frame& frame) {
    const bool holds = evaluate(*choice.condition, frame).is_true();
    return execute(holds ? *choice.consequent : *choice.alternative, frame);
  }

  // (LOOP0, LOOP1, LOOP2) A RETURN in the body ends the loop with its value.
  Completion execute(const While& loop, const Frame& frame) {
    while (evaluate(*loop.condition, frame).is_true()) {
      if (const Completion done = execute(*loop.body, frame); done.returned()) return done;
    }
    return Completion::normal();
  }

  // (CALL, CALLR)
  Completion execute(const Call& call, const Frame& frame) {
    if (call.ends_function) return {.last_call = &call};
    apply(&call, frame);
    return Completion::normal();
  }

  // (RET, END1) The value of a `void` expression is ε, so its RETURN ends only its own block.
  Completion execute(const Return& ret, const Frame& frame) {
    if (ret.ends_function || typings_[ret.value->id].sort != Sort::Void) return {ret.value};
    evaluate(*ret.value, frame);
    return Completion::normal();
  }

 private:
  // -------------------------------------------------------------------------------------------
  // Closures and calls

  const Closure* new_closure(const Function& function) {
    auto* closure = make<Closure>(function.captures.size(), sizeof(Slot));
    closure->function = &function;
    return closure;
  }

  // A captured variable's slot holds an address, so the closure shares its cell.
  static Value capture(const Closure* closure, const Frame& frame) {
    Slot* slot = closure->captures();
    for (const Capture& captured : closure->function->captures) *slot++ = frame[captured.from];
    return {.closure = closure};
  }

  // The rule for calls is not told what its operands are, and they are mostly names.
  Value name_or_any(const Expr& expression, const Frame& frame) {
    if (expression.kind == Name::tag && downcast<Name>(expression).binding != nullptr) {
      return evaluate<Name>(&expression, frame);
    }
    return evaluate(expression, frame);
  }

  // Room on the C++ stack for the slots of a call.
  struct Room {
    Slot* slots = nullptr;
    std::uint32_t size = 0;
  };

  // The callee, then the arguments from left to right, then the body in the closure's environment.
  // Each turn of the loop is one call: a call in tail position starts the next turn. Its arguments
  // are evaluated in one room while they fill the other, so two rooms serve every turn.
  [[gnu::noinline, gnu::flatten]] Value apply(const Invocation* call, const Frame& caller) {
    Room room;
    Room spare;
    Frame frame;
    for (const Frame* scope = &caller;; scope = &frame, std::swap(room, spare)) {
      const Closure* closure = name_or_any(*call->callee, *scope).closure;
      const Function& function = *closure->function;
      if (room.size < function.frame_size) {
        room = {static_cast<Slot*>(alloca(function.frame_size * sizeof(Slot))),
                function.frame_size};
      }
      Slot* parameter = room.slots;
      for (const Expr* argument : call->arguments) {
        *parameter++ = {name_or_any(*argument, *scope), argument->kind != Adr::tag};
      }
      frame = {{room.slots, globals_, closure->captures()}, &caller, call};

      const Completion done =
          function.block ? execute(*function.block, frame) : Completion{function.expression};
      if (done.result != nullptr) {
        const Expr* tail = done.result;
        while (tail->kind == If::tag) tail = &branch(downcast<If>(*tail), frame);
        if (tail->kind != Application::tag) return name_or_any(*tail, frame);
        call = &downcast<Application>(*tail);
      } else if (done.last_call != nullptr) {
        call = done.last_call;
      } else {
        return no_value;
      }
    }
  }

  // -------------------------------------------------------------------------------------------
  // Memory and errors

  template <typename T>
  T* make(std::size_t count = 0, std::size_t item_bytes = 0) {
    return static_cast<T*>(host_.allocate(sizeof(T), count, item_bytes));
  }

  // No rule applies. An exception would take seconds to unwind a million calls, and no frame of
  // the evaluator has anything to destroy, so this jumps straight back to `run`.
  [[noreturn, gnu::cold, gnu::noinline]] void fail(const Frame& frame, Code code, const Expr& at,
                                                   std::int64_t first = 0,
                                                   std::int64_t second = 0) {
    error_ = describe({code, &at, first, second, skippable_operands_ > 0});
    add_call_trace(*error_, frame, source_);
    std::longjmp(stop_, 1);
  }

  const std::span<const Rule> rules_;
  const std::span<const CheckedProgram::Typing> typings_;
  const Source& source_;
  const Host host_;
  const bool is_2022_;
  Slot* globals_ = nullptr;
  std::size_t skippable_operands_ = 0;  // those under way that 2022 would not have evaluated
  std::optional<Diagnostic> error_;
  std::jmp_buf stop_{};
};

}  // namespace aps::interp
