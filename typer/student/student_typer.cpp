#include "typer/student/student_typer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <new>
#include <sstream>

#include "prolog/engine.h"
#include "typer/rule_file.h"
#include "typer/student/failure_log.h"

namespace aps {
namespace {

using prolog::Term;

// Watching is slow and remembers every goal, so it gives up after this many.
constexpr std::size_t most_watched_goals = 2'000'000;

struct Sandbox {
  Sandbox(const StudentTyper& typer, const std::string& term_text)
      : input(term_text), engine(typer.memory_limit) {
    engine.set_input(input);
    engine.set_output(output);
    engine.set_error_output(messages);
    engine.forbid_side_effects();
  }

  std::string message_for(Term ball) {
    const Term text = engine.variable();
    engine.solve(engine.compound("message_to_string", {ball, text}));
    return std::string(text.name());
  }

  std::istringstream input;
  std::ostringstream output;
  std::ostringstream messages;
  prolog::Engine engine;
};

// The last word that is `ok` or `ko`, in either case.
std::optional<bool> verdict_in(std::string output) {
  std::ranges::transform(output, output.begin(), [](unsigned char letter) {
    return std::isalnum(letter) != 0 ? std::tolower(letter) : ' ';
  });
  std::optional<bool> verdict;
  std::istringstream words(output);
  for (std::string word; words >> word;) {
    if (word == "ok" || word == "ko") verdict = word == "ok";
  }
  return verdict;
}

// Gives what went wrong, if `main_stdin` neither halted nor succeeded.
std::string run_main(Sandbox& sandbox) {
  prolog::Engine& engine = sandbox.engine;
  const Term ball = engine.variable();
  if (!engine.solve(
          engine.compound("catch", {engine.atom("main_stdin"), ball, engine.atom("true")}))) {
    return "main_stdin failed";
  }
  if (ball.is_variable()) return "";
  if (ball.is("error", 2) && ball.argument(0).is("resource_error", 1)) throw std::bad_alloc();
  return sandbox.message_for(ball);
}

}  // namespace

StudentAnswer ask(const StudentTyper& typer, const std::string& term_text) {
  Sandbox sandbox(typer, term_text);
  StudentAnswer answer;
  try {
    sandbox.engine.consult_file(typer.path);
    // The file may have started itself, with `initialization`.
    if (!verdict_in(sandbox.output.str())) answer.trouble = run_main(sandbox);
  } catch (const prolog::Halt& halt) {
    answer.trouble = fmt::format("it halted with status {}", halt.status);
  }
  answer.well_typed = verdict_in(sandbox.output.str());
  if (answer.trouble.empty()) answer.trouble = "main_stdin printed neither word";
  answer.messages = sandbox.messages.str();
  return answer;
}

std::vector<std::string> deepest_failure(const StudentTyper& typer, const std::string& term_text) {
  Sandbox sandbox(typer, term_text);
  prolog::Engine& engine = sandbox.engine;
  FailureLog log([&](Term goal) {
    const prolog::Engine::Scope scope(engine);
    const Term text = engine.variable();
    engine.solve(engine.compound("$describe_goal", {goal, text}));
    return std::string(text.name());
  });

  using Arguments = std::span<const Term>;
  const auto mark = [](Term term) { return static_cast<FailureLog::Mark>(term.integer().value()); };
  std::size_t goals = 0;
  engine.define("$goal_called", 1, [&](Arguments a) {
    if (++goals == most_watched_goals) engine.interrupt();
    return engine.unify(a[0], engine.integer(static_cast<std::int64_t>(log.called())));
  });
  engine.define("$goal_exited", 2, [&](Arguments a) {
    log.exited(mark(a[0]), a[1].integer().value());
    return true;
  });
  engine.define("$goal_failed", 3, [&](Arguments a) {
    log.failed(mark(a[0]), a[1].integer().value(), a[2]);
    return true;
  });

  try {
    engine.consult(embedded::find(typer_files(), "student/deepest_failure.pl").value());
    // In this run nothing may start by itself, or it would not be watched.
    engine.consult("initialization(_). initialization(_, _).");
    engine.consult_file(typer.path);
    engine.solve("'$watch'(main_stdin)");
  } catch (const prolog::Halt&) {
    return log.chain();
  } catch (const prolog::Interrupted&) {
    return {};
  } catch (const prolog::Error&) {
    return {};
  }
  return log.chain();
}

}  // namespace aps
