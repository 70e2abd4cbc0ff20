// Setting the machine up, starting goals, and the chores done between two calls.
#include "prolog/machine/machine.h"

#include <unordered_set>
#include <utility>

#include "prolog/builtins/builtins.h"
#include "prolog/machine/collector.h"

namespace prolog {

namespace {

constexpr std::size_t stack_slack = std::size_t{16} << 20;
constexpr std::size_t stack_check_interval = std::size_t{1} << 14;       // in cells
constexpr std::size_t least_collection_interval = std::size_t{2} << 20;  // in bytes
constexpr std::size_t max_nested_goals = 200;  // Each one uses the C++ stack.
constexpr Word give_up_code = word(Op::GiveUp);

}  // namespace

Machine::Machine(std::size_t memory_limit)
    : store(memory_limit),
      register_file_(memory_limit + stack_slack),
      frames_(2 * memory_limit + stack_slack),
      choices_(2 * memory_limit + stack_slack),
      registers_(register_file_.begin()),
      frame_(new(frames_.begin()) Frame{}),
      choice_(new(choices_.begin()) Choice{}),
      barrier_(choice_),
      cleanup_(choice_),
      collect_at_(std::min(least_collection_interval, memory_limit / 2)) {
  choice_->frames_top = frame_->end();
  choice_->heap_top = store.top;
  choice_->trail_top = store.trail_top;
  define_control();
  define_builtins(*this);
}

Predicate& Machine::define_system(std::string_view name, std::size_t arity) {
  Predicate& predicate =
      database.predicate(as_functor(store.symbols.functor(name, arity)), Module::System);
  predicate.definition = &predicate;
  predicate.is_protected = true;
  return predicate;
}

void Machine::define(std::string_view name, std::size_t arity, Builtin builtin) {
  define_system(name, arity).builtin = builtin;
}

void Machine::define_library(std::string_view name, std::size_t arity, Builtin builtin) {
  Predicate& predicate = define_system(name, arity);
  predicate.builtin = builtin;
  predicate.is_protected = false;
}

// A barrier's one saved argument is the enclosing barrier.
void Machine::push_barrier() {
  Choice& barrier = push_choice(&give_up_code, 1);
  barrier.arguments()[0] = mark_of(std::exchange(barrier_, &barrier));
}

void Machine::pop_barrier_keeping_bindings() {
  while (cleanup_ > barrier_) pop_cleanup();  // Left by a halt or an interruption: not run.
  frame_ = barrier_->frame;
  continuation_ = barrier_->continuation;
  cut_to(barrier_->previous);
  barrier_ = choice_at(barrier_->arguments()[0]);
}

void Machine::pop_barrier_undoing_bindings() {
  store.undo_to(barrier_->trail_top);
  store.top = barrier_->heap_top;
  pop_barrier_keeping_bindings();
}

bool Machine::solve(Cell goal) {
  if (suspended_sites_.size() >= max_nested_goals) throw Exhausted{"nested_goals"};

  // Puts aside what belongs to the goal that called the built-in that called us.
  struct Suspension {
    Machine& machine;
    Cell* registers = machine.registers_;
    std::size_t bags = machine.bags.size();
    std::vector<Wakeup> wakeups = std::exchange(machine.store.wakeups, {});

    ~Suspension() {
      machine.registers_ = registers;
      machine.bags.resize(bags);
      machine.store.wakeups = std::move(wakeups);
      machine.builtin_site_ = machine.suspended_sites_.back();
      machine.suspended_sites_.pop_back();
      machine.store.request_attention();
    }
  };

  std::optional<StoredTerm> ball;
  {
    suspended_sites_.push_back(builtin_site_);
    const Suspension suspension{*this};
    Barrier barrier(*this);
    constexpr std::size_t builtin_arguments = 256;
    registers_ += std::max(database.registers(), builtin_arguments);
    registers_[0] = goal;
    try {
      const bool solved = run_catching();
      if (solved) barrier.keep();
      return solved;
    } catch (Uncaught& uncaught) {
      ball = std::move(uncaught.ball);
    }
  }
  throw Thrown{ball->load(store)};
}

void Machine::cut_to_mark(Cell mark) {
  Choice* target = choice_;
  while (target > barrier_ && small_value(mark_of(target)) > small_value(mark)) {
    target = target->previous;
  }
  prune_to(target, builtin_site_);
}

void Machine::assign_for_good(Cell* cell, Cell value) {
  *cell = StoredTerm(store, value).load(store);
  if (store.is_constant(*cell)) return;
  // Each choice that would keep the cell must keep the copy too.
  for (Choice* choice = choice_; choice->heap_top > cell; choice = choice->previous) {
    choice->heap_top = store.top;
  }
  store.choice_top = choice_->heap_top;
}

void Machine::interrupt() {
  interrupted_ = true;
  store.request_attention();
}

// Runs on entry to `called`, where the only live registers are its arguments.
// Gives the code to run in its stead, or null.
const Word* Machine::attend(Predicate& called) {
  if (!store.wakeups.empty()) {
    Liveness arguments{{}, false};
    for (std::size_t index = 0; index < called.arity; ++index) {
      arguments.places.push_back(in_register(index));
    }
    return wake(called.execute.data(), arguments);
  }
  if (database.has_much_to_reclaim()) reclaim_clauses();
  manage_memory(called.arity);
  // After the marks are set, so that a request made meanwhile is not lost.
  if (interrupted_.exchange(false)) throw Interrupted{};
  return nullptr;
}

std::size_t Machine::stack_bytes() const {
  return frames_.bytes_below(frames_top()) + choices_.bytes_below(choice_->end());
}

std::size_t Machine::memory_in_use() const {
  return store.heap_bytes() + store.trail.bytes_below(store.trail_top) + stack_bytes() +
         database.bytes() + (bags.empty() ? 0 : bags.back().bytes);
}

void Machine::manage_memory(std::size_t arity) {
  const auto collectable = [this] {
    return store.heap_bytes() + store.trail.bytes_below(store.trail_top);
  };
  const std::size_t limit = store.memory_limit;
  if (collectable() >= collect_at_ || memory_in_use() > limit) {
    collect_garbage(store, {{registers_, arity}, frame_, continuation_, choice_, barrier_});
    // Nearly full counts as full: going on would do little but collect.
    if (memory_in_use() > limit - limit / 8) throw Exhausted{"memory"};
    // Waiting in proportion to what was scanned keeps the total cost linear.
    const std::size_t scanned =
        collectable() - store.heap.bytes_below(barrier_->heap_top) + stack_bytes();
    const std::size_t interval = std::max(least_collection_interval, 2 * scanned);
    collect_at_ = collectable() + std::min(interval, (limit - memory_in_use()) * 7 / 8);
  }
  const std::size_t room = std::min(collect_at_ - collectable(), (limit - memory_in_use()) / 2);
  store.attention_mark = store.top + std::max(room, stack_check_interval) / sizeof(Cell);
  frames_mark_ = frames_top() + stack_check_interval;
  choices_mark_ = choice_->end() + stack_check_interval;
}

void Machine::reclaim_clauses() {
  std::vector<Word> in_use;
  std::unordered_set<const Frame*> seen;
  const auto note_frames = [&](Frame* frame, const Word* continuation) {
    for (; frame != nullptr; frame = frame->previous) {
      in_use.push_back(word(continuation));
      if (continuation == &resume_code[1]) in_use.push_back(small_value(frame->slots()[0]));
      if (!seen.insert(frame).second) break;
      continuation = frame->continuation;
    }
  };
  note_frames(frame_, continuation_);
  for (Choice* choice = choice_; choice != nullptr; choice = choice->previous) {
    in_use.push_back(word(choice->table));
    note_frames(choice->frame, choice->continuation);
  }
  for (const Word* site : suspended_sites_) in_use.push_back(word(site));
  std::sort(in_use.begin(), in_use.end());
  database.reclaim(in_use);
}

}  // namespace prolog
