// aps formal FILE [QUERY]
#include "course/formal/formal.h"

#include <fmt/core.h>

#include "driver/commands/commands.h"
#include "driver/console.h"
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
    arguments.choice<Renderer>("--format", render_,
                               {{"text", render_plain},
                                {"latex", derive::render_latex},
                                {"html", derive::render_html},
                                {"json", derive::render_json}},
                               "How to draw the tree (default text)");
  }

  Exit run() override {
    choose_task();
    const Settings settings;
    Session session(settings);
    return session.with_file(file_, [&] {
      return show(formal::answer(session.source(), request_, settings.memory_bytes()));
    });
  }

 private:
  using Renderer = std::string (*)(const derive::Derivation&);
  using Task = formal::Request::Task;
  using Kind = formal::Outcome::Kind;
  static constexpr std::uint64_t largest_bound = 1'000'000'000'000;

  static std::string render_plain(const derive::Derivation& derivation) {
    return derive::render_text(derivation);
  }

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
    print(outcome.kind == Kind::Rules ? outcome.text : render_(outcome.derivation));
    return Exit::Success;
  }

  std::string file_;
  std::vector<std::string> queries_;
  std::string rule_;
  bool run_ = false;
  Renderer render_ = render_plain;
  formal::Request request_;
};

}  // namespace

const CommandInfo formal_command{"formal", "Derive a string in a formal system of your own",
                                 "aps formal arithmetic.formal '(add 1 2) => v'",
                                 make_subcommand<FormalCommand>};

}  // namespace aps::driver
