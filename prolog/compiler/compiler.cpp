// The last pass of the compiler: emitting the instructions of each step.
#include "prolog/compiler/compiler.h"

#include <utility>

#include "prolog/compiler/allocation.h"
#include "prolog/machine/arithmetic.h"
#include "prolog/machine/store.h"

namespace prolog {

namespace {

class Emitter {
 public:
  Emitter(Store& store, Database& database, Cell rule, Module module)
      : store_(store),
        database_(database),
        module_(module),
        steps_(flatten_clause(store, rule)),
        allocation_(store, steps_) {}

  std::unique_ptr<Code> emit_clause() {
    code_->registers = allocation_.registers;
    if (allocation_.has_frame) emit(Op::Allocate, {allocation_.slots});
    for (; current_ < steps_.size(); ++current_) {
      next_scratch_ = allocation_.registers;
      free_scratch_.clear();
      emit_step(steps_[current_]);
    }
    return std::move(code_);
  }

 private:
  using Kind = Step::Kind;

  struct Disjunction {
    bool has_choice;
    std::size_t valued;              // how many variables had a value when it began
    std::vector<std::size_t> jumps;  // the instructions that wait for the next label
  };

  // Deeper expressions are built as terms, which bounds the recursion of `compute`.
  static constexpr int max_expression_depth = 32;

  void emit_step(const Step& step) {
    const Cell term = step.term;
    switch (step.kind) {
      case Kind::Head:
        for (std::size_t index = 0; index < arity_of(term); ++index) {
          match(in_register(index), argument(term, index));
        }
        break;
      case Kind::Call:
      case Kind::LastCall: emit_call(term, step.kind == Kind::LastCall); break;
      case Kind::Return:
        if (allocation_.has_frame) emit(Op::Deallocate);
        emit(Op::Proceed);
        break;
      case Kind::Builtin: emit_builtin(term); break;
      case Kind::Unify: emit_unification(argument(term, 0), argument(term, 1)); break;
      case Kind::Is: emit_is(argument(term, 0), argument(term, 1)); break;
      case Kind::Test:
      case Kind::Guard: emit_test(step); break;
      case Kind::Fail:
        wake();
        emit(Op::Fail);
        break;
      case Kind::SaveEntryChoice:
      case Kind::SaveChoice:
        if (is_void(term)) break;
        emit(step.kind == Kind::SaveChoice ? Op::SaveChoice : Op::SaveEntryChoice, {define(term)});
        break;
      case Kind::Cut:
      case Kind::Disable:
        wake();
        emit(step.kind == Kind::Cut ? Op::Cut : Op::Disable, {operand(term)});
        break;
      case Kind::Fork:
      case Kind::Branch: open_disjunction(step.kind == Kind::Fork); break;
      case Kind::Else: start_second_branch(); break;
      case Kind::Join:
        end_branch();
        land_jumps();
        open_.pop_back();
        may_have_bound_ = true;
        break;
    }
  }

  // Goals

  void emit_call(Cell goal, bool is_last) {
    for (std::size_t index = 0; index < arity_of(goal); ++index) {
      build(in_register(index), argument(goal, index));
    }
    const Word callee = word(&database_.predicate(store_.symbols.principal(goal), module_));
    if (is_last && allocation_.has_frame) emit(Op::Deallocate);
    is_last ? emit(Op::Execute, {callee}) : emit(Op::Call, {callee, live(current_ + 1, false)});
    may_have_bound_ = true;
  }

  void emit_builtin(Cell goal) {
    wake();
    std::vector<Place> places;
    places.reserve(arity_of(goal));
    for (std::size_t index = 0; index < arity_of(goal); ++index) {
      places.push_back(operand(argument(goal, index)));
    }
    emit(Op::CallBuiltin, {word(store_.symbols.principal(goal).system), places.size()});
    code_->words.insert(code_->words.end(), places.begin(), places.end());
    may_have_bound_ = true;
  }

  void emit_unification(Cell left, Cell right) {
    if (is_new(left) || (!is_variable(left) && is_variable(right) && !is_new(right))) {
      std::swap(left, right);
    }
    match(operand(left), right);
  }

  void emit_is(Cell result, Cell expression) {
    wake();
    Place value = compute(expression);
    if (!is_operation(expression)) {
      const Place unevaluated = std::exchange(value, scratch());
      emit(Op::Evaluate, {value, unevaluated});
    }
    match(value, result);
  }

  void emit_test(const Step& step) {
    wake();
    std::array<Place, 2> places{};
    for (std::size_t index = 0; index < arity_of(step.term); ++index) {
      const Cell tested = argument(step.term, index);
      places[index] = step.test == Op::TestNumbers ? compute(tested) : operand(tested);
    }
    if (step.kind == Kind::Guard) open_.back().jumps.push_back(code_->words.size());
    emit(step.test, {0, step.mask, places[0]});
    if (step.test != Op::TestType) code_->words.push_back(places[1]);
  }

  static bool is_operation(Cell term) {
    return is_compound(term) && find_evaluable(functor_of(term)) != nullptr;
  }

  // Gives a place that holds the value, or else an expression that the machine will evaluate.
  Place compute(Cell expression, int depth = 0) {
    if (!is_operation(expression) || depth > max_expression_depth) return operand(expression);
    const Functor& functor = functor_of(expression);
    const Place left = compute(argument(expression, 0), depth + 1);
    const Place right = functor.arity == 2 ? compute(argument(expression, 1), depth + 1) : left;
    const std::string_view name = functor.arity == 2 ? atom_text(functor.name).c_str() : "";
    Op op = Op::Apply;
    if (name == "+") op = Op::Add;
    if (name == "-") op = Op::Subtract;
    if (name == "*") op = Op::Multiply;
    const Place result = scratch();
    emit(op, {result, left, right, word(functor.evaluable)});
    return result;
  }

  // Hooks run before anything that could observe a binding or commit to it.
  void wake() {
    if (std::exchange(may_have_bound_, false)) emit(Op::Wake, {live(current_, true)});
  }

  // Disjunctions

  void open_disjunction(bool has_choice) {
    wake();
    // A variable needed after the branches must have a value whichever is taken.
    const std::size_t join = allocation_.facts[current_].join;
    const Kind last = steps_[join - 1].kind;
    const bool rejoins = last != Kind::LastCall && last != Kind::Return;
    for (std::size_t index = current_; rejoins && index < join; ++index) {
      for (Variable* variable : allocation_.facts[index].variables) {
        if (!variable->has_value && variable->last_step > join) {
          emit(Op::PutVariable, {define(*variable)});
        }
      }
    }
    open_.push_back({has_choice, valued_.size(), {}});
    if (has_choice) open_.back().jumps.push_back(emit_jump(Op::Try));
  }

  void start_second_branch() {
    end_branch();
    const std::size_t over_second_branch = emit_jump(Op::Jump);
    if (open_.back().has_choice) code_->words.push_back(live(current_, false));
    land_jumps();
    open_.back().jumps = {over_second_branch};
    may_have_bound_ = false;
  }

  void end_branch() {
    for (; valued_.size() > open_.back().valued; valued_.pop_back()) {
      valued_.back()->has_value = false;
    }
  }

  std::size_t emit_jump(Op op) {
    emit(op, {0});
    return code_->words.size() - 2;
  }

  void land_jumps() {
    for (const std::size_t jump : open_.back().jumps) {
      code_->words[jump + 1] = code_->words.size() - jump;
    }
  }

  // Terms

  // Unifies the contents of `place` with `term`.
  void match(Place place, Cell term) {
    match_root(place, term);
    match_nested();
  }

  void match_root(Place place, Cell term) {
    if (is_void(term)) return;
    if (is_new(term)) return move(define(term), place);
    may_have_bound_ = true;
    if (!points_to_cells(term)) {
      emit(Op::GetConstant, {place, term});
    } else if (is_compound(term) && !store_.is_constant(term)) {
      emit(Op::GetCompound, {place, *address_of(term)});
      emit_arguments(term);
    } else {
      emit(Op::GetValue, {place, operand(term)});
    }
  }

  void match_nested() {
    while (!nested_.empty()) {
      const auto [place, term] = nested_.back();
      nested_.pop_back();
      match_root(place, term);
      free_scratch_.push_back(place);
    }
  }

  void emit_arguments(Cell compound) {
    const std::size_t first_nested = nested_.size();
    for (std::size_t index = 0; index < arity_of(compound); ++index) {
      const Cell term = argument(compound, index);
      if (is_void(term)) {
        emit(Op::UnifyVariable, {unread()});
      } else if (is_new(term)) {
        emit(Op::UnifyVariable, {define(term)});
      } else if (is_variable(term)) {
        emit(Op::UnifyValue, {operand(term)});
      } else if (!points_to_cells(term)) {
        emit(Op::UnifyConstant, {term});
      } else {
        nested_.emplace_back(scratch(), term);
        emit(Op::UnifyVariable, {nested_.back().first});
      }
    }
    // Left to right, so that a long list needs few registers.
    std::reverse(nested_.begin() + static_cast<std::ptrdiff_t>(first_nested), nested_.end());
  }

  void build(Place place, Cell term) {
    if (is_variable(term)) {
      move(place, operand(term));
    } else if (store_.is_constant(term)) {
      emit(Op::PutConstant, {place, term});
    } else if (is_box(term)) {
      const Cell* header = address_of(term);
      const auto& box = code_->boxes.emplace_back(header, header + 1 + box_words(*header));
      emit(Op::PutBox, {place, word(box.data())});
    } else {
      emit(Op::PutCompound, {place, *address_of(term)});
      emit_arguments(term);
      match_nested();
    }
  }

  // Gives a place that holds `term`.
  Place operand(Cell term) {
    if (is_new(term)) emit(Op::PutVariable, {define(term)});
    if (is_variable(term)) return *allocation_.variables[term].place;
    const Place place = scratch();
    build(place, term);
    return place;
  }

  // Variables and registers

  bool is_new(Cell term) { return is_variable(term) && !allocation_.variables[term].has_value; }
  bool is_void(Cell term) { return is_new(term) && allocation_.variables[term].occurrences == 1; }

  Place define(Cell term) { return define(allocation_.variables[term]); }
  Place define(Variable& variable) {
    variable.has_value = true;
    valued_.push_back(&variable);
    return *variable.place;
  }

  Place scratch() {
    if (free_scratch_.empty()) {
      free_scratch_.push_back(in_register(next_scratch_++));
      code_->registers = std::max(code_->registers, next_scratch_);
    }
    const Place place = free_scratch_.back();
    free_scratch_.pop_back();
    return place;
  }

  // A register for a value that nothing reads.
  Place unread() {
    free_scratch_.push_back(scratch());
    return free_scratch_.back();
  }

  // The places whose values are needed from step `from` on.
  Word live(std::size_t from, bool with_registers) {
    Liveness& liveness = code_->liveness.emplace_back(Liveness{{}, allocation_.has_frame});
    const std::size_t chunk = allocation_.facts[current_].chunk;
    for (const Variable* variable : valued_) {
      if (variable->last_step >= from &&
          (variable->is_permanent || (with_registers && variable->chunk == chunk))) {
        liveness.places.push_back(*variable->place);
      }
    }
    return word(&liveness);
  }

  void move(Place to, Place from) {
    if (to != from) emit(Op::Move, {to, from});
  }

  void emit(Op op, std::initializer_list<Word> operands = {}) {
    code_->words.push_back(word(op));
    code_->words.insert(code_->words.end(), operands);
  }

  Store& store_;
  Database& database_;
  Module module_;
  std::vector<Step> steps_;
  Allocation allocation_;
  std::unique_ptr<Code> code_ = std::make_unique<Code>();
  std::size_t current_ = 0;
  std::vector<Variable*> valued_;
  std::vector<Disjunction> open_;
  std::vector<std::pair<Place, Cell>> nested_;  // subterms still to be matched
  std::vector<Place> free_scratch_;
  std::size_t next_scratch_ = 0;
  bool may_have_bound_ = false;
};

}  // namespace

std::unique_ptr<Code> compile_clause(Store& store, Database& database, Cell rule, Module module) {
  return Emitter(store, database, rule, module).emit_clause();
}

}  // namespace prolog
