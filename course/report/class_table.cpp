// The class as a table, for a terminal and for a spreadsheet.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "course/grade/diagnosis.h"
#include "course/report/class_reports.h"
#include "course/report/escape.h"
#include "course/report/feedback.h"

namespace aps::report {
namespace {

// The columns that a terminal gives the text: fmt pads by them, and so tells how many they are.
std::size_t terminal_width(const std::string& text) {
  const std::size_t room = 2 * text.size() + 1;
  return room - (fmt::formatted_size("{:<{}}", text, room) - text.size());
}

std::map<grade::Status, std::vector<const grade::Run*>> unanswered_runs(
    const grade::SubmissionResults& submission) {
  std::map<grade::Status, std::vector<const grade::Run*>> runs;
  for (const grade::Run& run : submission.runs) runs[run.status].push_back(&run);
  runs.erase(grade::Status::Passed);
  runs.erase(grade::Status::Wrong);
  if (!submission.build_log.empty()) runs.erase(grade::Status::Unbuilt);
  return runs;
}

// "runs with no answer: 3 timeout, 1 crashed"
std::string count_of_unanswered(const grade::SubmissionResults& submission) {
  std::string text;
  for (const auto& [status, runs] : unanswered_runs(submission)) {
    text += fmt::format("{} {} {}", text.empty() ? "runs with no answer:" : ",", runs.size(),
                        status_name(status));
  }
  return text;
}

// The count, and what the first run of each kind printed, where that may tell the cause.
std::string details_of_unanswered(const grade::ClassResults& results,
                                  const grade::SubmissionResults& submission) {
  constexpr std::size_t most_lines = 4;
  std::string text = count_of_unanswered(submission);
  if (!text.empty()) text += "\n";
  for (const auto& [status, runs] : unanswered_runs(submission)) {
    const grade::Run& run = *runs.front();
    if (status == grade::Status::Timeout || status == grade::Status::Flood || run.excerpt.empty()) {
      continue;
    }
    text += fmt::format("{} of {}, {}:\n{}", part_name(run.part),
                        printable_line(results.tests[run.test].name), status_name(status),
                        indented(run.excerpt, most_lines));
  }
  return text;
}

std::string notes_under_table(const grade::ClassResults& results,
                              const grade::SubmissionResults& submission) {
  constexpr std::size_t most_log_lines = 12;
  std::string notes;
  if (!submission.build_log.empty()) {
    notes += "the build failed:\n" + indented(submission.build_log, most_log_lines);
  }
  if (!submission.remark.empty()) notes += submission.remark + "\n";
  notes += details_of_unanswered(results, submission);
  for (const grade::Finding& finding : submission.findings) {
    notes += finding_details(results, submission, finding);
  }
  if (notes.empty()) return notes;
  return fmt::format("\n{}\n{}", printable_line(submission.name), indented(notes));
}

// A part that no test has is not a mark of zero.
std::string part_cell(const grade::SubmissionResults& submission, grade::Part part, double score) {
  if (std::ranges::count(submission.runs, part, &grade::Run::part) == 0) return "-";
  return fmt::format("{:.2f}", rounded_score(score));
}

}  // namespace

std::string class_table(const grade::ClassResults& results) {
  std::size_t name_width = terminal_width("submission");
  for (const grade::SubmissionResults& submission : results.submissions) {
    name_width = std::max(name_width, terminal_width(printable_line(submission.name)));
  }
  const std::size_t total = results.tests.size();
  const std::size_t passed_width =
      std::max(terminal_width("passed"), fmt::formatted_size("{0}/{0}", total));

  std::string text;
  const auto add_row = [&](std::string_view name, std::string_view typing,
                           std::string_view evaluation, std::string_view passed,
                           std::string_view score, std::string_view diagnosis) {
    text += fmt::format("{:<{}}  {:>6}  {:>10}  {:>{}}  {:>6}{}{}\n", printable_line(name),
                        name_width, typing, evaluation, passed, passed_width, score,
                        diagnosis.empty() ? "" : "  ", printable_line(diagnosis));
  };
  add_row("submission", "typing", "evaluation", "passed", "score", "diagnosis");
  for (const grade::SubmissionResults& submission : results.submissions) {
    add_row(submission.name, part_cell(submission, grade::Part::Typing, submission.typing_score),
            part_cell(submission, grade::Part::Evaluation, submission.evaluation_score),
            fmt::format("{}/{}", submission.passed, total),
            fmt::format("{:.2f}", rounded_score(submission.score)),
            grade::describe_findings(submission));
  }
  for (const grade::SubmissionResults& submission : results.submissions) {
    text += notes_under_table(results, submission);
  }
  return text;
}

std::string class_csv(const grade::ClassResults& results) {
  std::string text = "submission,passed,total,score,diagnosis\n";
  for (const grade::SubmissionResults& submission : results.submissions) {
    text += fmt::format("{},{},{},{:.2f},{}\n", csv_field(submission.name), submission.passed,
                        results.tests.size(), rounded_score(submission.score),
                        csv_field(grade::describe_findings(submission)));
  }
  return text;
}

}  // namespace aps::report
