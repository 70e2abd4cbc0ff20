// The control constructs that work on the stacks: call/N, catch/3, clause/2, cleanups, wake-ups.
#include <cstring>
#include <utility>

#include "prolog/machine/errors.h"
#include "prolog/machine/machine.h"
#include "prolog/machine/terms.h"

namespace prolog {

namespace {

constexpr Word throw_code = word(Op::Throw);
constexpr Word inspect_code = word(Op::Inspect);
constexpr Word retry_inspect_code = word(Op::RetryInspect);
// Its address tells the choice of a catch/3 from the others.
constexpr std::array<Word, 2> catch_alternative{word(Op::Discard), word(Op::EnterCatch)};

StoredTerm resource_error(Store& store, const char* resource) {
  // Built by hand in the heap's slack, since Store::allocate would refuse.
  Symbols& symbols = store.symbols;
  Cell* cells = store.top;
  cells[0] = symbols.functor("error", 2);
  cells[1] = tagged(cells + 3, Tag::Compound);
  Store::fresh(cells + 2);
  cells[3] = symbols.functor("resource_error", 1);
  cells[4] = symbols.atom(resource);
  return {store, tagged(cells, Tag::Compound)};
}

}  // namespace

void Machine::define_control() {
  for (std::size_t extra = 0; extra < meta_call_code_.size(); ++extra) {
    meta_call_code_[extra] = {word(Op::MetaCall), extra};
    define_system("call", extra + 1).special_code = meta_call_code_[extra].data();
  }
  call_ = as_functor(store.symbols.call).system;
  static const Liveness nothing{{}, true};
  const auto around_call = [&](std::vector<Word> code, std::initializer_list<Word> after) {
    code.insert(code.end(),
                {word(Op::Call), word(call_), word(&nothing), word(Op::Wake), word(&nothing)});
    code.insert(code.end(), after);
    return code;
  };
  solve_code_ = around_call({word(Op::Allocate), 0}, {word(Op::Succeed)});
  catch_code_ = around_call({word(Op::Allocate), 0, word(Op::EnterCatch)},
                            {word(Op::LeaveCatch), word(Op::Deallocate), word(Op::Proceed)});
  define_system("catch", 3).special_code = catch_code_.data();
  define_system("throw", 1).special_code = &throw_code;
  define_system("$clause", 3).special_code = &inspect_code;
}

bool Machine::run_catching() {
  const Word* code = solve_code_.data();
  for (;;) {
    std::optional<StoredTerm> ball;
    try {
      return run(code);
    } catch (const Thrown& thrown) {
      ball.emplace(store, thrown.ball);
    } catch (const Exhausted& exhausted) {
      ball = resource_error(store, exhausted.resource);
    } catch (const std::bad_alloc&) {
      ball = resource_error(store, "memory");
    }
    store.request_attention();
    code = find_handler(*ball);
    if (code == nullptr) throw Uncaught{std::move(*ball)};
  }
}

// The choice of a catch/3 saves the number of open bags, the catcher and the recovery goal.
void Machine::enter_catch() {
  continuation_ = &*std::find(catch_code_.begin(), catch_code_.end(), word(Op::LeaveCatch));
  push_choice(catch_alternative.data(), 3).arguments()[0] = small_count(bags.size());
}

void Machine::leave_catch() {
  if (choice_->alternative == catch_alternative.data() && choice_->frame == frame_) {
    cut_to(choice_->previous);
  }
}

// Unwinds the C++ stack, which is slow, only if nothing catches the ball.
const Word* Machine::throw_ball() {
  require_bound(store, dereference(registers_[0]));
  StoredTerm ball(store, registers_[0]);
  if (const Word* handler = find_handler(ball)) return handler;
  throw Uncaught{std::move(ball)};
}

const Word* Machine::find_handler(const StoredTerm& ball) {
  const Frame* ancestor = frame_;
  for (; choice_ != barrier_; cut_to(choice_->previous)) {
    const bool is_catch = choice_->alternative == catch_alternative.data();
    if (!is_catch && choice_ != cleanup_) continue;
    while (ancestor > choice_->frame) ancestor = ancestor->previous;
    if (!is_catch) clean_up_after_exception();
    // A catch/3 whose goal has exited, leaving choices, is no ancestor and catches nothing.
    if (!is_catch || ancestor != choice_->frame) continue;
    restore();
    if (store.heap_bytes() + ball.bytes() > store.memory_limit) continue;
    if (!unify(store, registers_[1], ball.load(store))) continue;
    bags.resize(static_cast<std::size_t>(small_value(registers_[0])));
    cut_to(choice_->previous);
    pop_frame();
    registers_[0] = registers_[2];
    return call_->execute.data();
  }
  return nullptr;
}

// The choice of a cleanup saves its goal and the enclosing cleanup.
void Machine::push_cleanup(Cell goal) {
  Choice& cleanup = push_choice(&discard_code, 2);
  cleanup.arguments()[0] = goal;
  cleanup.arguments()[1] = mark_of(std::exchange(cleanup_, &cleanup));
}

// Gives the goal of the newest cleanup, whose choice becomes an ordinary one.
Cell Machine::pop_cleanup() {
  const Cell* saved = cleanup_->arguments();
  cleanup_ = choice_at(saved[1]);
  return saved[0];
}

// Runs the cleanups that are newer than `choice`, the newest first. Their failure is ignored.
void Machine::clean_up_to(Choice* choice) {
  while (cleanup_ > choice) {
    cut_to(cleanup_->previous);
    solve(pop_cleanup());
  }
}

// The newest choice is a cleanup. The ball under way prevails over any that it throws.
void Machine::clean_up_after_exception() {
  restore();
  const Cell any_ball = store.variable();
  solve(store.compound("catch", {pop_cleanup(), any_ball, store.symbols.truth}));
}

const Word* Machine::meta_call(std::size_t extra_arguments) {
  Symbols& symbols = store.symbols;
  const Cell goal = dereference(registers_[0]);
  require_callable(store, goal);
  Functor* functor = &symbols.principal(goal);
  const std::size_t own = functor->arity;
  if (extra_arguments > 0) {
    functor = &as_functor(symbols.functor(functor->name, own + extra_arguments));
    std::memmove(registers_ + own, registers_ + 1, extra_arguments * sizeof(Cell));
  }
  if (own > 0) std::copy_n(arguments_of(goal), own, registers_);
  return database.predicate(*functor, Module::User).execute.data();
}

// '$clause'(Head, Body, Erase). The registers become Head's arguments, then Head :- Body and Erase.
const Word* Machine::inspect_clauses() {
  const Cell head = without_module(store, dereference(registers_[0]));
  const Cell erase = dereference(registers_[2]);
  require_callable(store, head);
  Functor& functor = store.symbols.principal(head);
  const Predicate* predicate = functor.user;
  const bool is_users = predicate != nullptr && predicate->table;
  if (erase == store.symbols.truth) {
    if (!is_users) database.require_definable(functor);
    if (is_users && !predicate->dynamic) {
      permission_error(store, "modify", "static_procedure", store.indicator(functor));
    }
  } else if (!is_users && database.system_definition(functor) != nullptr) {
    permission_error(store, "access", "private_procedure", store.indicator(functor));
  }
  if (!is_users) return &fail_code;

  const std::size_t arity = functor.arity;
  registers_[arity] = store.compound(store.symbols.rule, {head, registers_[1]});
  registers_[arity + 1] = erase;
  if (arity > 0) std::copy_n(arguments_of(head), arity, registers_);
  const Generation now = database.generation();
  const Link* first = first_match(predicate->table->candidates(registers_), registers_, now);
  if (first == nullptr) return &fail_code;
  Choice& choice = push_choice(&retry_inspect_code, arity + 2);
  choice.next = first;
  choice.table = predicate->table.get();
  choice.generation = now;
  return retry_inspect();
}

const Word* Machine::retry_inspect() {
  const std::size_t arity = choice_->arity - 2;
  Clause& clause = *choice_->next->clause;
  choice_->next = first_match(choice_->next->next, registers_, choice_->generation);
  if (choice_->next == nullptr) cut_to(choice_->previous);
  if (!unify(store, registers_[arity], clause.source.load(store))) return &fail_code;
  if (registers_[arity + 1] == store.symbols.truth) database.erase(clause);
  return continuation_;
}

// Calls the hooks of the attributed variables just bound, then goes on at `resume`.
// The frame pushed meanwhile holds `resume`, then the number and value of each live register.
const Word* Machine::wake(const Word* resume, const Liveness& live) {
  Cell pending = store.symbols.nil;
  for (; !store.wakeups.empty(); store.wakeups.pop_back()) {
    const Wakeup& wakeup = store.wakeups.back();
    pending = store.compound("wake", {wakeup.attributes, wakeup.value, pending});
  }
  if (live.has_frame) continuation_ = resume;
  push_frame(1);
  frame_->slots()[0] = small_count(word(resume));
  for (const Place place : live.places) {
    if (is_in_frame(place)) continue;
    frame_->slots()[frame_->size++] = small_count(place_index(place));
    frame_->slots()[frame_->size++] = registers_[place_index(place)];
  }
  continuation_ = &resume_code[1];
  registers_[0] = pending;
  Functor& hook = as_functor(store.symbols.functor("$wake", 1));
  return database.predicate(hook, Module::System).execute.data();
}

const Word* Machine::resume() {
  if (!store.wakeups.empty()) return wake(&resume_code[1], {{}, true});
  const Cell* saved = frame_->slots();
  for (std::size_t index = 1; index < frame_->size; index += 2) {
    registers_[small_value(saved[index])] = saved[index + 1];
  }
  pop_frame();
  return reinterpret_cast<const Word*>(small_value(saved[0]));
}

}  // namespace prolog
