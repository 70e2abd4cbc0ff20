#include "course/grade/marks.h"

#include <algorithm>
#include <array>

namespace aps::grade {
namespace {

constexpr double full_mark = 100;

// Refusing is the right answer to every ill-typed test, and failing to some others. Neither takes
// an implementation, so they count only beside a right answer to a test that ends well.
bool only_refuses(const SubmissionResults& submission, const std::vector<GradedTest>& tests,
                  Part part) {
  const auto ends_well = [&](const GradedTest& test) {
    return part == Part::Typing ? test.is_well_typed() : test.expectation.ending.empty();
  };
  const auto is_right = [&](const Run& run) {
    return run.part == part && run.status == Status::Passed && ends_well(tests[run.test]);
  };
  return std::ranges::any_of(tests, ends_well) && std::ranges::none_of(submission.runs, is_right);
}

std::string remark_on(const SubmissionResults& submission, const std::vector<GradedTest>& tests) {
  std::string remark;
  const auto add = [&](std::string_view text) {
    remark.append(remark.empty() ? "" : "; ").append(text);
  };
  if (submission.is_withheld[0])
    add("the typer accepts no well-typed program, so it earns nothing");
  if (refuses_nothing(submission) && !std::ranges::all_of(tests, &GradedTest::is_well_typed)) {
    add("the typer refuses nothing");
  }
  if (submission.is_withheld[1]) {
    add("the evaluator passes no test that ends without an error, so it earns nothing");
  }
  return remark;
}

void mark_one(SubmissionResults& submission, const std::vector<GradedTest>& tests,
              const PartWeights& weights) {
  std::array<double, 2> total{};
  for (const Run& run : submission.runs)
    total[static_cast<int>(run.part)] += tests[run.test].weight;
  // A part that has no test has no share.
  const std::array<double, 2> share{total[0] > 0 ? weights.typing : 0,
                                    total[1] > 0 ? weights.evaluation : 0};

  const std::array<bool, 2> is_void{only_refuses(submission, tests, Part::Typing),
                                    only_refuses(submission, tests, Part::Evaluation)};
  std::array<double, 2> earned{};
  submission.test_passed.assign(tests.size(), !submission.runs.empty());
  for (const Run& run : submission.runs) {
    const int part = static_cast<int>(run.part);
    const double weight = tests[run.test].weight;
    const bool withheld = is_void[part] && run.status == Status::Passed;
    const bool earns = run.status == Status::Passed && !withheld;
    if (withheld) submission.is_withheld[part] = true;
    if (earns) earned[part] += weight;
    if (!earns) submission.test_passed[run.test] = false;
    const double worth =
        share[part] > 0 ? full_mark * share[part] / (share[0] + share[1]) * weight / total[part]
                        : 0;
    submission.worth.push_back(worth);
    submission.points.push_back(earns ? worth : 0);
  }

  submission.remark = remark_on(submission, tests);
  submission.passed =
      std::count(submission.test_passed.begin(), submission.test_passed.end(), true);
  if (total[0] > 0) submission.typing_score = full_mark * earned[0] / total[0];
  if (total[1] > 0) submission.evaluation_score = full_mark * earned[1] / total[1];
  if (share[0] + share[1] > 0) {
    submission.score =
        (share[0] * submission.typing_score + share[1] * submission.evaluation_score) /
        (share[0] + share[1]);
  }
}

}  // namespace

bool refuses_nothing(const SubmissionResults& submission) {
  return !submission.runs.empty() && std::ranges::all_of(submission.runs, [](const Run& run) {
    return run.part != Part::Typing || run.answer == "ok";
  });
}

void mark(ClassResults& results, const PartWeights& weights) {
  for (SubmissionResults& submission : results.submissions)
    mark_one(submission, results.tests, weights);
}

}  // namespace aps::grade
