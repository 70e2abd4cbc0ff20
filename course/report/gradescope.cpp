// Gradescope's results.json: https://gradescope-autograders.readthedocs.io/en/latest/specs/
// A student reads this file, so nothing of a hidden test is written to it, under any visibility.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "course/report/class_reports.h"
#include "course/report/escape.h"
#include "course/report/feedback.h"
#include "frontend/wording.h"

namespace aps::report {
namespace {

// Finer than a score, since hundreds of these add up to one.
double rounded_points(double points) { return std::round(points * 10'000) / 10'000; }

nlohmann::ordered_json gradescope_entry(const std::string& name, double points, double worth,
                                        bool passed) {
  return {{"name", printable_line(name)},
          {"score", rounded_points(points)},
          {"max_score", rounded_points(worth)},
          {"status", passed ? "passed" : "failed"}};
}

nlohmann::ordered_json visible_entry(const grade::GradedTest& test,
                                     const grade::SubmissionResults& submission,
                                     std::size_t run_index) {
  const grade::Run& run = submission.runs[run_index];
  const bool earned = earns_mark(submission, run);
  auto entry = gradescope_entry(fmt::format("{} ({})", test.name, part_name(run.part)),
                                submission.points[run_index], submission.worth[run_index], earned);
  entry["visibility"] = "visible";
  if (!earned) entry["output"] = failure_details(test, run) + "program:\n" + indented(test.text);
  return entry;
}

// One entry for them all: even a test's name, or its having no evaluation, tells what it expects.
// It waits for the marks to be published, or students could probe the tests by submitting again.
nlohmann::ordered_json hidden_entry(const std::vector<grade::GradedTest>& tests,
                                    const grade::SubmissionResults& submission) {
  double points = 0;
  double worth = 0;
  bool passed = true;
  for (std::size_t index = 0; index < submission.runs.size(); ++index) {
    const grade::GradedTest& test = tests[submission.runs[index].test];
    if (!test.hidden) continue;
    points += submission.points[index];
    worth += submission.worth[index];
    passed = passed && earns_mark(submission, submission.runs[index]);
  }
  const std::size_t count = std::ranges::count_if(tests, &grade::GradedTest::hidden);
  auto entry = gradescope_entry(counted(count, "hidden test"), points, worth, passed);
  entry["visibility"] = "after_published";
  return entry;
}

std::string notes_for_student(const grade::ClassResults& results,
                              const grade::SubmissionResults& submission) {
  constexpr std::size_t most_log_lines = 200;
  std::string notes;
  if (!submission.build_log.empty()) {
    notes += "the build failed:\n" + indented(submission.build_log, most_log_lines);
  }
  if (!submission.remark.empty()) notes += printable_line(submission.remark) + "\n";
  for (grade::Finding finding : submission.findings) {
    std::erase_if(finding.tests, [&](std::size_t test) { return results.tests[test].hidden; });
    if (!finding.tests.empty()) notes += finding_details(results, submission, finding);
  }
  return notes;
}

}  // namespace

std::string gradescope_json(const grade::ClassResults& results,
                            const grade::SubmissionResults& submission) {
  auto entries = nlohmann::ordered_json::array();
  for (std::size_t index = 0; index < submission.runs.size(); ++index) {
    const grade::GradedTest& test = results.tests[submission.runs[index].test];
    if (!test.hidden) entries.push_back(visible_entry(test, submission, index));
  }
  if (std::ranges::any_of(results.tests, &grade::GradedTest::hidden)) {
    entries.push_back(hidden_entry(results.tests, submission));
  }
  // Unless told otherwise, Gradescope reads the top-level output as HTML.
  const nlohmann::ordered_json document{{"score", rounded_score(submission.score)},
                                        {"output", notes_for_student(results, submission)},
                                        {"output_format", "text"},
                                        {"test_output_format", "text"},
                                        {"test_name_format", "text"},
                                        {"visibility", "visible"},
                                        {"stdout_visibility", "hidden"},
                                        {"tests", std::move(entries)}};
  return document.dump(2) + "\n";
}

}  // namespace aps::report
