#include "course/grade/diagnosis.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>

#include "course/grade/marks.h"
#include "course/run/run.h"
#include "frontend/wording.h"
#include "interp/variants.h"

namespace aps::grade {
namespace {

constexpr std::uint64_t variant_step_limit = 300'000;
constexpr std::size_t matches_for_each_contradiction = 4;

// What a submission that had the variant's semantics would answer. Nothing if that is not known.
std::optional<std::string> answer_under(const run::Outcome& outcome, Part part) {
  if (outcome.is(Category::Bug) || outcome.is(Category::Usage)) return std::nullopt;
  const bool refused = outcome.is(Category::Type) || outcome.is(Category::Syntax);
  if (part == Part::Typing) return refused ? "ko" : "ok";
  if (refused || outcome.is(Category::Limit)) return std::nullopt;
  return outcome.error ? outcome.output + "error\n" : outcome.output;
}

class Diagnoser {
 public:
  explicit Diagnoser(ClassResults& results)
      : results_(results), names_(interp::shipped_variants()) {}

  // Most variants match no wrong answer at all, and need not be run on the other tests.
  void diagnose() {
    std::set<Trial> on_wrong_answers;
    for_each_wrong(
        [&](const Run& run, std::size_t variant) { on_wrong_answers.insert({variant, run.test}); });
    try_out(on_wrong_answers);

    std::set<std::size_t> suspects;
    for_each_wrong([&](const Run& run, std::size_t variant) {
      if (predicted(variant, run) == run.answer) suspects.insert(variant);
    });
    std::set<Trial> on_the_rest;
    for (const std::size_t variant : suspects) {
      for (std::size_t test = 0; test < results_.tests.size(); ++test) {
        if (!outcomes_.contains({variant, test})) on_the_rest.insert({variant, test});
      }
    }
    try_out(on_the_rest);
    for (SubmissionResults& submission : results_.submissions) explain(submission, suspects);
  }

 private:
  using Trial = std::pair<std::size_t, std::size_t>;  // a variant and a test

  template <typename Action>
  void for_each_wrong(Action action) const {
    for (const SubmissionResults& submission : results_.submissions) {
      for (const Run& run : submission.runs) {
        if (run.status != Status::Wrong) continue;
        for (std::size_t variant = 0; variant < names_.size(); ++variant) action(run, variant);
      }
    }
  }

  void try_out(const std::set<Trial>& wanted) {
    const std::vector<Trial> trials(wanted.begin(), wanted.end());
    for (const Trial& trial : trials) {
      if (!variants_.contains(trial.first))
        variants_[trial.first] = interp::load_variants({names_[trial.first]});
    }
    run::run_in_children(
        trials.size(), {.seconds = 30},
        [&](std::size_t index) {
          const GradedTest& test = results_.tests[trials[index].second];
          const run::Semantics semantics{
              run::Engine::Rules, {test.edition}, variants_.at(trials[index].first)};
          return run::run_by_rules({std::make_shared<Source>(test.name, test.text), semantics},
                                   variant_step_limit);
        },
        [&](std::size_t index, run::Outcome outcome) {
          outcomes_[trials[index]] = std::move(outcome);
        });
  }

  std::optional<std::string> predicted(std::size_t variant, const Run& run) const {
    return answer_under(outcomes_.at({variant, run.test}), run.part);
  }

  // The runs not yet explained that the variant explains; none if too many go against it.
  std::vector<const Run*> evidence(const SubmissionResults& submission, std::size_t variant,
                                   const std::set<const Run*>& explained) const {
    std::vector<const Run*> matches;
    std::size_t contradictions = 0;
    for (const Run& run : submission.runs) {
      const bool answered = run.status == Status::Passed || run.status == Status::Wrong;
      const std::optional<std::string> answer = predicted(variant, run);
      if (!answered || !answer || explained.contains(&run) ||
          *answer == expected_answer(results_.tests[run.test], run.part)) {
        continue;
      }
      if (run.status == Status::Wrong && run.answer == *answer) {
        matches.push_back(&run);
      } else {
        ++contradictions;
      }
    }
    if (contradictions * matches_for_each_contradiction > matches.size()) matches.clear();
    return matches;
  }

  // An implementation that does next to nothing agrees with some variant by accident: a typer that
  // accepts everything agrees with every lenient one. So a variant must also account for a good
  // part of what is wrong, in a program that gets something right.
  static bool accounts_for_enough(const SubmissionResults& submission,
                                  const std::vector<const Run*>& matches,
                                  const std::set<const Run*>& explained) {
    const auto unexplained = std::ranges::count_if(submission.runs, [&](const Run& run) {
      return run.status == Status::Wrong && run.part == matches.front()->part &&
             !explained.contains(&run);
    });
    const bool gets_some_right = std::ranges::any_of(submission.runs, [&](const Run& run) {
      return run.status == Status::Passed && run.part == matches.front()->part;
    });
    const bool accepts_all = matches.front()->part == Part::Typing && refuses_nothing(submission);
    return gets_some_right &&
           (accepts_all ? 1 : 3) * matches.size() >= static_cast<std::size_t>(unexplained);
  }

  // The variant that explains the most comes first, and so on with what is left.
  void explain(SubmissionResults& submission, const std::set<std::size_t>& suspects) const {
    for (std::set<const Run*> explained;;) {
      Finding finding;
      std::vector<const Run*> best;
      for (const std::size_t variant : suspects) {
        std::vector<const Run*> matches = evidence(submission, variant, explained);
        if (matches.size() > best.size() && accounts_for_enough(submission, matches, explained)) {
          best = std::move(matches);
          finding.variant = names_[variant];
        }
      }
      if (best.empty()) return;
      explained.insert(best.begin(), best.end());
      for (const Run* run : best) finding.tests.push_back(run->test);
      std::ranges::stable_sort(finding.tests, {},
                               [&](std::size_t test) { return results_.tests[test].text.size(); });
      submission.findings.push_back(std::move(finding));
    }
  }

  ClassResults& results_;
  std::vector<std::string> names_;
  std::map<std::size_t, Variants> variants_;
  std::map<Trial, run::Outcome> outcomes_;
};

}  // namespace

void diagnose(ClassResults& results) { Diagnoser(results).diagnose(); }

std::string describe_findings(const SubmissionResults& submission) {
  std::string text;
  for (const Finding& finding : submission.findings) {
    text += fmt::format("{}behaves like {} on {}", text.empty() ? "" : "; ", finding.variant,
                        counted(finding.tests.size(), "test"));
  }
  return text;
}

}  // namespace aps::grade
