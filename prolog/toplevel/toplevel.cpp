// The loop over queries, and the primitives that its Prolog half calls.
#include "prolog/toplevel/toplevel.h"

#include "prolog/toplevel/cycles.h"

namespace prolog {

Toplevel::Toplevel(Engine& engine, Terminal* terminal) : engine_(engine), terminal_(terminal) {
  if (terminal != nullptr) engine.set_input(input_.emplace(*terminal).stream());
  define_primitives();
  engine.solve("'$set_trace_mode'(off)");
}

void Toplevel::define_primitives() {
  using Terms = std::span<const Term>;
  engine_.define("$has_terminal", 0, [this](Terms) { return terminal_ != nullptr; });
  engine_.define("$abort", 0, [](Terms) -> bool { throw Interrupted{}; });
  engine_.define("$query_was_read", 0, [this](Terms) {
    if (input_) input_->end_query();
    return true;
  });
  engine_.define("$set_prompt", 1, [this](Terms arguments) {
    if (input_) input_->set_program_prompt(arguments[0].name());
    return true;
  });
  // '$read_key'(-Code): Code is -1 at the end of the input.
  engine_.define("$read_key", 1, [this](Terms arguments) {
    const std::optional<char> key = terminal_ != nullptr ? terminal_->read_key() : std::nullopt;
    return engine_.unify(arguments[0],
                         engine_.integer(key ? static_cast<unsigned char>(*key) : -1));
  });
  // '$cut_cycles'(+Term, -Skeleton, -Equations)
  engine_.define("$cut_cycles", 3, [this](Terms arguments) {
    const FiniteForm form = cut_cycles(engine_, arguments[0]);
    return engine_.unify(arguments[1], form.skeleton) &&
           engine_.unify(arguments[2], engine_.list(form.equations));
  });
}

void Toplevel::run() {
  // The predicate that says how the last query was cut short, if it was.
  std::string_view recovery;
  for (;;) {
    const Engine::Scope scope(engine_);
    try {
      if (!recovery.empty()) engine_.solve(engine_.atom(recovery));
      recovery = {};
      if (!answer_next_query()) return;
    } catch (const Interrupted&) {
      const bool was_typing = input_ && input_->is_in_query();
      recovery = was_typing ? "$report_cancelled" : "$report_aborted";
      forget_pending_input();
    }
  }
}

bool Toplevel::answer_next_query() {
  if (input_) {
    if (input_->has_ended()) forget_pending_input();  // That Ctrl-D was for the last query.
    input_->begin_query(engine_.solve(engine_.atom("$is_tracing")) ? "[trace] ?- " : "?- ");
  }
  return engine_.solve(engine_.atom("$answer_next_query"));
}

void Toplevel::forget_pending_input() {
  if (!input_) return;
  input_->reset();
  engine_.set_input(input_->stream());
}

Toplevel::Outcome Toplevel::run_goal(std::string_view text) {
  const Engine::Scope scope(engine_);
  const Term outcome = engine_.variable();
  engine_.solve(engine_.compound("$run_goal", {engine_.parse(text), engine_.atom(text), outcome}));
  if (outcome.is("succeeded", 0)) return Outcome::Succeeded;
  return outcome.is("failed", 0) ? Outcome::Failed : Outcome::Raised;
}

}  // namespace prolog
