// The toplevel: reads queries and shows their answers. The dialogue itself is written in Prolog,
// in library/system/toplevel.pl, answers.pl and tracer.pl; this class ties it to the terminal.
#pragma once

#include <optional>
#include <string_view>

#include "prolog/engine.h"
#include "prolog/toplevel/terminal.h"
#include "prolog/toplevel/terminal_input.h"

namespace prolog {

class Toplevel {
 public:
  enum class Outcome { Succeeded, Failed, Raised };

  // With no terminal, queries come from the engine's input and nothing is prompted for.
  // An engine takes one Toplevel, and must run no goal after that has ended.
  Toplevel(Engine& engine, Terminal* terminal);
  Toplevel(const Toplevel&) = delete;
  Toplevel& operator=(const Toplevel&) = delete;

  // Answers queries until the input ends. Engine::interrupt aborts a query. Throws Halt.
  void run();

  // Runs a goal once, and reports a failure or an error. Throws Halt or Interrupted, and Error if
  // the text is no term.
  Outcome run_goal(std::string_view text);

 private:
  void define_primitives();
  bool answer_next_query();
  void forget_pending_input();

  Engine& engine_;
  Terminal* terminal_;
  std::optional<TerminalInput> input_;
};

}  // namespace prolog
