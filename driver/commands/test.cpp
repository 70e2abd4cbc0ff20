// aps test PATH...
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "course/suite/adequacy.h"
#include "course/suite/trial_reports.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/settings.h"
#include "frontend/read_source.h"
#include "frontend/replace_file.h"
#include "interp/variants.h"

namespace aps::driver {
namespace {

// Draws a bar on standard error, if that is a terminal, and wipes it when the task is done.
suite::Progress test_progress_bar(std::string_view task) {
  return [task, shown = isatty(STDERR_FILENO) != 0](std::size_t done, std::size_t total) {
    constexpr std::size_t width = 30;
    if (!shown) return;
    const std::string line = fmt::format(
        "{} [{:<{}}] {}/{}", task, std::string(width * done / total, '#'), width, done, total);
    print_error(fmt::format("\r{}\r", done < total ? line : std::string(line.size(), ' ')));
  };
}

class TestCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("PATH", paths_, "Programs, or folders to search for them");
    arguments.choice(
        "--engine", engine_,
        {{"interp", run::Engine::Interp}, {"jit", run::Engine::Jit}, {"rules", run::Engine::Rules}},
        "The evaluator (default), native code, or the rules in Prolog");
    declare_variants(arguments, variant_names_);
    arguments.whole_number("-j,--jobs", "N", jobs_, 1, 256, "Tests at once (default: one a core)");
    arguments.option("--filter", "TEXT", filter_, "Only the tests whose path holds this text");
    arguments.flag("--update", update_, "Write what each program does to its .expected file");
    arguments.option("--junit", "FILE", junit_file_, "Write JUnit XML; - is standard output");
    arguments.option("--tap", "FILE", tap_file_, "Write TAP; - is standard output");
    arguments.flag("--coverage", coverage_, "List the rules that no test uses");
    arguments.flag("--mutants", mutants_, "List the shipped variants that no test catches");
    settings_.timeout_seconds = run::Limits{}.seconds;
    settings_.declare(arguments);
  }

  Exit run() override {
    check_usage();
    const suite::TrialOptions options{
        .semantics = {engine_.value_or(run::Engine::Interp), settings_.dialect,
                      interp::load_variants(variant_names_)},
        .limits = {.seconds = settings_.timeout_seconds,
                   .memory_bytes = settings_.memory_bytes(),
                   .processes = static_cast<unsigned>(jobs_)},
        .update = update_};
    const std::vector<suite::Trial> trials =
        suite::run_trials(chosen_tests(), options, test_progress_bar("tests"));
    say(suite::describe_trials(trials, settings_.colours(text_descriptor())));
    bool succeeded = !trials.empty() && std::ranges::all_of(trials, &suite::Trial::passed);
    const auto tell = [&](const suite::Adequacy& adequacy) {
      say(adequacy.report);
      succeeded = succeeded && adequacy.is_complete;
    };
    if (coverage_) tell(measure_coverage(trials, options.limits, test_progress_bar("coverage")));
    if (mutants_) tell(try_mutants(trials, options.limits, test_progress_bar("mutants")));
    say(suite::closing_line(trials));
    if (!junit_file_.empty())
      replace_file(junit_file_, trials_as_junit(trials), Permissions::Plain);
    if (!tap_file_.empty()) replace_file(tap_file_, trials_as_tap(trials), Permissions::Plain);
    return succeeded ? Exit::Success : Exit::Failed;
  }

 private:
  void check_usage() const {
    if (!variant_names_.empty() && engine_.value_or(run::Engine::Rules) != run::Engine::Rules) {
      throw UsageError("--with changes the rules, so it needs --engine rules");
    }
    if (mutants_ && !variant_names_.empty()) throw UsageError("give --mutants or --with, not both");
    if (!junit_file_.empty() && junit_file_ == tap_file_) {
      throw UsageError("--junit and --tap need different files");
    }
    for (const std::filesystem::path report : {junit_file_, tap_file_}) {
      if (report.extension() == ".aps" || report.extension() == ".expected" ||
          report.extension() == ".patterns") {
        throw UsageError(fmt::format("a report would replace `{}`", display_name(report)));
      }
    }
  }

  // A program that several paths lead to is run once.
  std::vector<suite::Test> chosen_tests() const {
    std::vector<suite::Test> tests;
    std::set<std::filesystem::path> seen;
    for (const std::string& path : paths_) {
      std::vector<suite::Test> found = suite::find_tests(path);
      if (found.empty()) print_error(fmt::format("aps: no test in `{}`\n", display_name(path)));
      for (suite::Test& test : found) {
        if (test.program.extension() != ".aps") {
          throw UsageError(fmt::format("`{}` is not a .aps file", display_name(path)));
        }
        if (test.program.string().find(filter_) != std::string::npos &&
            seen.insert(absolute(test.program).lexically_normal()).second) {
          tests.push_back(std::move(test));
        }
      }
    }
    if (tests.empty() && !filter_.empty()) print_error("aps: no test matches --filter\n");
    return tests;
  }

  // Standard output is left to a report that asks for it.
  int text_descriptor() const {
    return junit_file_ == "-" || tap_file_ == "-" ? STDERR_FILENO : STDOUT_FILENO;
  }
  void say(std::string_view text) const {
    (text_descriptor() == STDOUT_FILENO ? print : print_error)(text);
  }

  std::vector<std::string> paths_;
  std::optional<run::Engine> engine_;
  std::vector<std::string> variant_names_;
  std::uint64_t jobs_ = 0;
  std::string filter_;
  bool update_ = false;
  std::string junit_file_;
  std::string tap_file_;
  bool coverage_ = false;
  bool mutants_ = false;
  Settings settings_;
};

}  // namespace

const CommandInfo test_command{"test", "Run programs against their .expected files",
                               "aps test tests --coverage", make_subcommand<TestCommand>};

}  // namespace aps::driver
