// The class as JSON, and as the page that draws that same JSON.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "course/grade/diagnosis.h"
#include "course/report/class_reports.h"
#include "course/report/escape.h"
#include "course/report/feedback.h"
#include "embedded/course_files.h"

namespace aps::report {
namespace {

// Builds the document, passing every text that is not our own through `clean`.
class ClassDocument {
 public:
  using Json = nlohmann::ordered_json;
  using Cleaner = std::string (*)(std::string_view);

  ClassDocument(const grade::ClassResults& results, Cleaner clean)
      : results_(results), clean_(clean) {}

  Json json() const {
    constexpr int format_version = 1;
    Json object;
    object["version"] = format_version;
    object["suite"] = clean_(results_.suite);
    object["tests"] = Json::array();
    object["submissions"] = Json::array();
    for (const grade::GradedTest& each : results_.tests) object["tests"].push_back(test(each));
    for (const grade::SubmissionResults& each : results_.submissions) {
      object["submissions"].push_back(submission(each));
    }
    return object;
  }

 private:
  Json test(const grade::GradedTest& test) const {
    return {{"name", clean_(test.name)},
            {"weight", test.weight},
            {"hidden", test.hidden},
            {"text", clean_(test.text)},
            {"expected", clean_(test.expectation.text())}};
  }

  Json submission(const grade::SubmissionResults& submission) const {
    Json object{{"name", clean_(submission.name)},
                {"passed", submission.passed},
                {"total", results_.tests.size()},
                {"score", rounded_score(submission.score)},
                {"typing", rounded_score(submission.typing_score)},
                {"evaluation", rounded_score(submission.evaluation_score)},
                {"diagnosis", clean_(grade::describe_findings(submission))},
                {"remark", clean_(submission.remark)},
                {"build_log", clean_(submission.build_log)},
                {"findings", Json::array()},
                {"runs", Json::array()}};
    for (const grade::Finding& finding : submission.findings) {
      object["findings"].push_back(
          {{"variant", clean_(finding.variant)}, {"tests", finding.tests}});
    }
    for (const grade::Run& each : submission.runs) object["runs"].push_back(run(submission, each));
    return object;
  }

  Json run(const grade::SubmissionResults& submission, const grade::Run& run) const {
    const grade::GradedTest& test = results_.tests[run.test];
    const bool earned = earns_mark(submission, run);
    Json object{{"test", run.test},
                {"part", part_name(run.part)},
                {"status", status_name(run.status)},
                {"earned", earned}};
    if (earned) return object;
    object["reason"] = failure_reason(test, run);
    object["printed"] = clean_(run.excerpt);
    object["diff"] = Json::array();
    for (const ComparedLine& line : compared_lines(test, run)) {
      object["diff"].push_back({{"line", line.number},
                                {"expected", line.expected ? Json(*line.expected) : Json()},
                                {"answered", line.answered ? Json(*line.answered) : Json()}});
    }
    return object;
  }

  const grade::ClassResults& results_;
  Cleaner clean_;
};

std::string_view class_page_file(const std::string& name) {
  return embedded::find(embedded::course_files(), "report/page/" + name).value();
}

}  // namespace

std::string class_json(const grade::ClassResults& results) {
  return ClassDocument(results, valid_utf8).json().dump(2) + "\n";
}

// The page is fixed but for its data, and its scripts write that data as text nodes alone.
std::string class_html(const grade::ClassResults& results) {
  std::string script;
  for (const char* name : {"model.js", "view.js", "grid.js", "details.js", "main.js"}) {
    script += class_page_file(name);
  }
  const std::string data = json_in_script(ClassDocument(results, printable).json().dump());
  return fmt::format(fmt::runtime(class_page_file("page.html")),
                     fmt::arg("style", class_page_file("page.css")), fmt::arg("data", data),
                     fmt::arg("script", script));
}

}  // namespace aps::report
