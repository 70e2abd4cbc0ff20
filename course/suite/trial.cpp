#include "course/suite/trial.h"

#include <fmt/core.h>

#include "course/suite/line_diff.h"
#include "course/suite/requirements.h"
#include "frontend/read_source.h"
#include "frontend/replace_file.h"

namespace aps::suite {
namespace {

std::string stop_in_words(const run::Outcome& outcome) {
  if (!outcome.error) return "";
  const std::string place =
      outcome.position ? fmt::format("{}:{}: ", outcome.position->line, outcome.position->column)
                       : "";
  return fmt::format("{}{} [{}]", place, outcome.message, name_of(*outcome.error));
}

void record_expectation(Trial& trial, const run::Outcome& outcome) {
  const auto file = std::filesystem::path(trial.test.program).replace_extension(".expected");
  const std::string text = outcome.expected_text();
  if (text.size() > max_source_bytes) {
    trial.message = "the output is too large for a .expected file";
    return;
  }
  std::error_code ignored;
  try {
    replace_file(file, text, exists(file, ignored) ? Permissions::Kept : Permissions::Plain);
    trial.test.expectation = Expectation{outcome.output, std::string(outcome.ending())};
    trial.verdict = Trial::Verdict::Updated;
    trial.message = stop_in_words(outcome);
  } catch (const Failure& failure) {
    trial.message = failure.what();
  }
}

void judge_trial(Trial& trial, const run::Outcome& outcome, bool update) {
  const std::optional<Expectation>& expectation = trial.test.expectation;
  if (!is_result(outcome)) {
    trial.message = stop_in_words(outcome);
  } else if (expectation && meets(outcome, *expectation)) {
    trial.verdict = Trial::Verdict::Passed;
  } else if (update) {
    record_expectation(trial, outcome);
  } else if (expectation) {
    trial.verdict = Trial::Verdict::Wrong;
    trial.details = line_diff(expectation->text(), outcome.expected_text());
    if (outcome.ending() == expectation->ending) {
      trial.message = "wrong output";
    } else {
      trial.message = outcome.error ? stop_in_words(outcome) : "ended without the expected error";
    }
  }
}

// Gives the trial its source, or else says why it is not to be run.
void prepare_trial(Trial& trial, bool update) {
  trial.job.semantics.dialect = dialect_of(trial.test, trial.job.semantics.dialect);
  std::error_code ignored;
  if (is_other(trial.test.program, ignored)) {  // reading a pipe may never end
    trial.message = "the program is not a regular file";
  } else if (!trial.test.expectation && !update) {
    trial.message = fmt::format("no expectation (--update writes one): {}", trial.test.trouble);
  } else {
    try {
      trial.job.source = read_source(trial.test.program);
    } catch (const Failure& failure) {
      trial.message = failure.what();
    }
  }
}

}  // namespace

bool is_result(const run::Outcome& outcome) {
  return !outcome.is(Category::Limit) && !outcome.is(Category::Bug) && !outcome.is(Category::Usage);
}

bool meets(const run::Outcome& outcome, const Expectation& expectation) {
  return outcome.ending() == expectation.ending && outcome.output == expectation.output;
}

std::vector<Trial> run_trials(const std::vector<Test>& tests, const TrialOptions& options,
                              const Progress& progress) {
  std::vector<Trial> trials;
  trials.reserve(tests.size());
  std::vector<run::Job> jobs;
  std::vector<std::size_t> trial_of_job;
  for (const Test& test : tests) {
    Trial& trial = trials.emplace_back(Trial{.test = test, .job = {nullptr, options.semantics}});
    prepare_trial(trial, options.update);
    if (!trial.job.source) continue;
    jobs.push_back(trial.job);
    trial_of_job.push_back(trials.size() - 1);
  }
  std::size_t done = 0;
  run::run_isolated(jobs, options.limits, [&](std::size_t index, const run::Outcome& outcome) {
    judge_trial(trials[trial_of_job[index]], outcome, options.update);
    progress(++done, jobs.size());
  });
  for (Trial& trial : trials) enforce_patterns(trial);
  return trials;
}

}  // namespace aps::suite
