// The class as JUnit test suites.
#include <fmt/core.h>

#include "course/report/class_reports.h"
#include "course/report/feedback.h"
#include "course/report/junit.h"

namespace aps::report {
namespace {

JunitCase case_of_run(const grade::GradedTest& test, const grade::SubmissionResults& submission,
                      const grade::Run& run) {
  JunitCase result{.name = fmt::format("{} ({})", test.name, part_name(run.part))};
  if (earns_mark(submission, run)) return result;
  const bool answered = run.status == grade::Status::Wrong || run.status == grade::Status::Passed;
  result.verdict = answered ? JunitCase::Verdict::Failure : JunitCase::Verdict::Error;
  result.message = failure_reason(test, run);
  result.details = failure_details(test, run);
  return result;
}

}  // namespace

std::string class_junit(const grade::ClassResults& results) {
  std::vector<JunitSuite> suites;
  suites.reserve(results.submissions.size());
  for (const grade::SubmissionResults& submission : results.submissions) {
    JunitSuite suite{submission.name, {}};
    bool log_is_shown = false;
    for (const grade::Run& run : submission.runs) {
      suite.cases.push_back(case_of_run(results.tests[run.test], submission, run));
      if (run.status == grade::Status::Unbuilt && !log_is_shown) {
        suite.cases.back().details += indented(submission.build_log);
        log_is_shown = true;
      }
    }
    suites.push_back(std::move(suite));
  }
  return junit_xml(suites);
}

}  // namespace aps::report
