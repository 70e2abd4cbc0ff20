// The abstract machine: its registers and stacks, and the state that built-ins share.
#pragma once

#include <optional>
#include <unordered_map>

#include "prolog/loader.h"
#include "prolog/machine/database.h"
#include "prolog/machine/stacks.h"
#include "prolog/streams.h"
#include "prolog/syntax/operators.h"
#include "prolog/syntax/reader.h"

namespace prolog {

struct GlobalVariable {
  Cell backtrackable = 0;  // zero when unset
  std::optional<StoredTerm> persistent;
};

// The solutions that a findall/3 has gathered.
struct Bag {
  std::vector<StoredTerm> solutions;
  std::size_t bytes = 0;  // with those of the enclosing bags
};

class Machine {
 public:
  explicit Machine(std::size_t memory_limit);

  // Finds the first solution and keeps its bindings. May be called from a built-in.
  // An uncaught ball leaves as a Thrown, after the bindings are undone.
  bool solve(Cell goal);

  // A barrier is a choice that only its maker removes. Barriers nest.
  void push_barrier();
  void pop_barrier_keeping_bindings();
  void pop_barrier_undoing_bindings();

  // Defines a built-in that the user may not redefine, and that is called without a frame.
  void define(std::string_view name, std::size_t arity, Builtin builtin);
  // Defines a built-in that a user's predicate of the same name hides.
  void define_library(std::string_view name, std::size_t arity, Builtin builtin);
  Predicate& define_system(std::string_view name, std::size_t arity);

  // The newest choice as an integer, and the cut back to such an integer.
  Cell choice_mark() const { return mark_of(choice_); }
  void cut_to_mark(Cell mark);
  // Pushes a choice that runs `goal` when it is removed: by failure, a cut or an exception.
  void push_cleanup(Cell goal);
  // Overwrites a heap cell with a copy of `value`, which backtracking does not undo.
  void assign_for_good(Cell* cell, Cell value);

  void interrupt();
  std::size_t memory_in_use() const;

  Store store;
  Database database{store};
  Operators operators{store.symbols};
  Flags& flags = store.flags;
  Streams streams;
  Loader loader{*this};
  std::unordered_map<Cell, GlobalVariable> globals;
  std::vector<Bag> bags;

 private:
  // Carries a ball out of `solve`, which cuts the heap back.
  struct Uncaught {
    StoredTerm ball;
  };

  // run.cpp
  bool run(const Word* code);
  const Word* enter(Predicate& called);
  const Word* enter_slowly(Predicate& called);
  const Word* enter_clauses(ClauseTable& table, std::size_t arity);
  const Word* retry_clause();
  const Word* backtrack();

  // control.cpp
  void define_control();
  bool run_catching();
  const Word* throw_ball();
  const Word* find_handler(const StoredTerm& ball);
  const Word* meta_call(std::size_t extra_arguments);
  const Word* inspect_clauses();
  const Word* retry_inspect();
  void enter_catch();
  void leave_catch();
  Cell pop_cleanup();
  void clean_up_to(Choice* choice);
  void clean_up_after_exception();
  const Word* wake(const Word* resume, const Liveness& live);
  const Word* resume();

  // machine.cpp
  const Word* attend(Predicate& called);
  void manage_memory(std::size_t arity);
  void reclaim_clauses();

  Cell* frames_top() const { return std::max(frame_->end(), choice_->frames_top); }
  std::size_t stack_bytes() const;
  Cell mark_of(const Choice* choice) const { return small_count(choices_.bytes_below(choice)); }
  Choice* choice_at(Cell mark) const {
    return reinterpret_cast<Choice*>(choices_.begin() + small_value(mark) / sizeof(Cell));
  }

  void push_frame(std::size_t size) {
    auto* frame = reinterpret_cast<Frame*>(frames_top());
    *frame = {frame_, continuation_, size};
    frame_ = frame;
    if (frame->slots() > frames_mark_) [[unlikely]] {
      store.request_attention();
    }
  }

  void pop_frame() {
    continuation_ = frame_->continuation;
    frame_ = frame_->previous;
  }

  Choice& push_choice(const Word* alternative, std::size_t arity) {
    auto* choice = reinterpret_cast<Choice*>(choice_->end());
    *choice = {choice_,   alternative,     frame_, continuation_, frames_top(),
               store.top, store.trail_top, arity,  nullptr,       nullptr,
               0};
    for (std::size_t index = 0; index < arity; ++index) {
      choice->arguments()[index] = registers_[index];
    }
    cut_to(choice);
    if (choice->arguments() > choices_mark_) [[unlikely]] {
      store.request_attention();
    }
    return *choice;
  }

  void cut_to(Choice* choice) {
    choice_ = choice;
    store.choice_top = choice->heap_top;
  }

  // The same, where cleanups may be among the choices removed. `site` is the running instruction.
  void prune_to(Choice* choice, const Word* site) {
    if (cleanup_ > choice) [[unlikely]] {
      builtin_site_ = site;
      clean_up_to(choice);
    }
    cut_to(choice);
  }

  // Goes back to the state that the newest choice saved.
  void restore() {
    store.undo_to(choice_->trail_top);
    store.top = choice_->heap_top;
    store.wakeups.clear();
    frame_ = choice_->frame;
    continuation_ = choice_->continuation;
    for (std::size_t index = 0; index < choice_->arity; ++index) {
      registers_[index] = choice_->arguments()[index];
    }
  }

  static constexpr Word fail_code = word(Op::Fail);
  static constexpr Word discard_code = word(Op::Discard);
  static constexpr std::array<Word, 2> resume_code{0, word(Op::Resume)};

  Region<Cell> register_file_;
  Region<Cell> frames_;
  Region<Cell> choices_;
  Cell* registers_;
  Frame* frame_;
  Choice* choice_;
  Choice* entry_choice_ = nullptr;  // the newest choice when the current predicate was called
  Choice* barrier_;
  Choice* cleanup_;  // the newest choice of push_cleanup, or else the oldest choice of all
  const Word* continuation_ = nullptr;
  const Word* builtin_site_ = nullptr;  // the instruction that last called a built-in

  // Crossing one of these requests attention.
  Cell* frames_mark_ = nullptr;
  Cell* choices_mark_ = nullptr;
  std::size_t collect_at_;  // in bytes of heap and trail

  std::vector<const Word*> suspended_sites_;  // one for each solve in progress
  std::atomic<bool> interrupted_ = false;
  Predicate* call_ = nullptr;
  std::array<std::array<Word, 2>, 11> meta_call_code_{};
  std::vector<Word> catch_code_;
  std::vector<Word> solve_code_;
};

// Undoes the bindings and frees the terms made during its life, unless told to keep them.
class Barrier {
 public:
  explicit Barrier(Machine& machine) : machine_(machine) { machine.push_barrier(); }
  ~Barrier() {
    keep_ ? machine_.pop_barrier_keeping_bindings() : machine_.pop_barrier_undoing_bindings();
  }
  Barrier(const Barrier&) = delete;
  Barrier& operator=(const Barrier&) = delete;

  void keep() { keep_ = true; }

 private:
  Machine& machine_;
  bool keep_ = false;
};

}  // namespace prolog
