// aps formal FILE [QUERY]
#include "course/formal/formal.h"

#include <fmt/core.h>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/drawing.h"
#include "driver/session.h"

namespace aps::driver {
namespace {

class FormalCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", file_, "The formal system, or - for standard input");
    arguments.optional("QUERY", queries_, "The string to derive (default: list the rules)");
    arguments.option("--from", "STRING", request_.givens, "Take a string as given");
    arguments.option("--apply", "RULE", rule_, "Apply one rule to the given strings, in order");
    arguments.flag("--run", run_, "Run the rules on QUERY as a Markov algorithm");
    arguments.whole_number("--bound", "N", request_.bound, 1, largest_bound,
                           fmt::format("Stop after N steps (default {})", request_.bound));
    drawing_.declare(arguments);
  }

  Exit run() override {
    choose_task();
    drawing_.keep_off(file_);
    const Settings settings;
    Session session(settings);
    return session.with_file(file_, [&] {
      return show(formal::answer(session.source(), request_, settings.memory_bytes()));
    });
  }

 private:
  using Task = formal::Request::Task;
  using Kind = formal::Outcome::Kind;
  static constexpr std::uint64_t largest_bound = 1'000'000'000'000;

  void choose_task() {
    if (queries_.size() > 1) throw UsageError("give one QUERY, in quotes");
    if (!rule_.empty()) {
      if (run_ || !queries_.empty()) throw UsageError("--apply takes neither QUERY nor --run");
      request_.task = Task::Apply;
      request_.subject = rule_;
    } else if (!queries_.empty()) {
      if (run_ && !request_.givens.empty()) throw UsageError("--run takes no --from");
      request_.task = run_ ? Task::Run : Task::Search;
      request_.subject = queries_.front();
    } else if (run_ || !request_.givens.empty()) {
      throw UsageError("QUERY is missing");
    }
  }

  Exit show(const formal::Outcome& outcome) const {
    if (outcome.kind == Kind::BadRequest) throw UsageError(outcome.text);
    if (outcome.kind == Kind::NoProof || outcome.kind == Kind::Cut) {
      print_error(fmt::format("aps formal: {}\n", outcome.text));
      return outcome.kind == Kind::Cut ? Exit::Limit : Exit::Failed;
    }
    outcome.kind == Kind::Rules ? drawing_.write_text(outcome.text)
                                : drawing_.draw(outcome.derivation);
    return Exit::Success;
  }

  std::string file_;
  std::vector<std::string> queries_;
  std::string rule_;
  bool run_ = false;
  Drawing drawing_;
  formal::Request request_;
};

}  // namespace

const CommandInfo formal_command{"formal", "Derive a string in a formal system of your own",
                                 "aps formal arithmetic.formal '(add 1 2) => v'",
                                 make_subcommand<FormalCommand>};

}  // namespace aps::driver
