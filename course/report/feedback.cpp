#include "course/report/feedback.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "course/report/escape.h"
#include "frontend/wording.h"

namespace aps::report {
namespace {

std::vector<std::string_view> lines_in(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

// No right answer has a long line, but a wrong one may.
std::optional<std::string> answer_line(const std::vector<std::string_view>& lines,
                                       std::size_t index) {
  constexpr std::size_t longest = 80;
  if (index >= lines.size()) return std::nullopt;
  return printable_line(lines[index].substr(0, longest)) +
         (lines[index].size() > longest ? "…" : "");
}

std::string wrong_answer_reason(const grade::GradedTest& test, const grade::Run& run) {
  if (run.part == grade::Part::Typing) {
    return test.is_well_typed() ? "refuses a well-typed program"
                                : "accepts a program that it should refuse";
  }
  for (const ComparedLine& line : compared_lines(test, run)) {
    if (line.expected == line.answered) continue;
    return fmt::format("line {}: expected {}, got {}", line.number,
                       line.expected.value_or("nothing more"), line.answered.value_or("nothing"));
  }
  return "gives a wrong answer";
}

std::string first_test_names(const grade::ClassResults& results,
                             const std::vector<std::size_t>& tests) {
  constexpr std::size_t most_names = 8;
  std::string names;
  for (std::size_t index = 0; index < std::min(most_names, tests.size()); ++index) {
    if (index > 0) names += ", ";
    names += printable_line(results.tests[tests[index]].name);
  }
  if (tests.size() > most_names) names += fmt::format(" and {} more", tests.size() - most_names);
  return names;
}

}  // namespace

std::string_view part_name(grade::Part part) {
  return part == grade::Part::Typing ? "typing" : "evaluation";
}

std::string_view status_name(grade::Status status) {
  switch (status) {
    case grade::Status::Passed: return "passed";
    case grade::Status::Wrong: return "wrong";
    case grade::Status::Unreadable: return "unreadable";
    case grade::Status::Timeout: return "timeout";
    case grade::Status::Flood: return "flood";
    case grade::Status::Crashed: return "crashed";
    case grade::Status::Missing: return "missing";
    case grade::Status::Unbuilt: return "unbuilt";
  }
  return "unknown";
}

bool earns_mark(const grade::SubmissionResults& submission, const grade::Run& run) {
  return run.status == grade::Status::Passed && !submission.is_withheld[static_cast<int>(run.part)];
}

std::vector<ComparedLine> compared_lines(const grade::GradedTest& test, const grade::Run& run) {
  constexpr std::size_t lines_before = 3;
  constexpr std::size_t most_lines = 12;
  if (run.status != grade::Status::Wrong) return {};
  const std::string right = expected_answer(test, run.part);
  const std::vector<std::string_view> expected = lines_in(right);
  const std::vector<std::string_view> answered = lines_in(run.answer);
  const std::size_t agreeing = std::ranges::mismatch(expected, answered).in1 - expected.begin();
  const std::size_t begin = agreeing - std::min(agreeing, lines_before);
  const std::size_t end = std::min(begin + most_lines, std::max(expected.size(), answered.size()));
  std::vector<ComparedLine> lines;
  lines.reserve(end - begin);
  for (std::size_t index = begin; index < end; ++index) {
    lines.push_back({index + 1, answer_line(expected, index), answer_line(answered, index)});
  }
  return lines;
}

std::string failure_reason(const grade::GradedTest& test, const grade::Run& run) {
  switch (run.status) {
    case grade::Status::Passed:
      return run.part == grade::Part::Typing
                 ? "earns nothing: the typer accepts no well-typed program"
                 : "earns nothing: the evaluator passes no test that ends without an error";
    case grade::Status::Wrong: return wrong_answer_reason(test, run);
    case grade::Status::Unreadable: return "prints nothing that reads as an answer";
    case grade::Status::Timeout: return "runs out of time";
    case grade::Status::Flood: return "prints too much";
    case grade::Status::Crashed: return "crashes";
    case grade::Status::Missing:
      return "the command, or something that it needs, cannot be started";
    case grade::Status::Unbuilt: return "the build failed";
  }
  return "fails";
}

std::string failure_details(const grade::GradedTest& test, const grade::Run& run) {
  constexpr std::size_t most_printed_lines = 20;
  std::string diff;
  for (const ComparedLine& line : compared_lines(test, run)) {
    const bool same = line.expected == line.answered;
    if (line.expected) diff += fmt::format("{} {}\n", same ? ' ' : '-', *line.expected);
    if (line.answered && !same) diff += fmt::format("+ {}\n", *line.answered);
  }
  std::string text = failure_reason(test, run) + "\n";
  if (!diff.empty()) text += "expected (-) and answered (+):\n" + indented(diff);
  if (!run.excerpt.empty()) text += "printed:\n" + indented(run.excerpt, most_printed_lines);
  return text;
}

std::string finding_details(const grade::ClassResults& results,
                            const grade::SubmissionResults& submission,
                            const grade::Finding& finding) {
  constexpr std::size_t most_program_lines = 40;
  const bool several = finding.tests.size() > 1;
  const grade::GradedTest& shortest = results.tests[finding.tests.at(0)];
  std::string text =
      fmt::format("behaves like {} on {}: {}\n", printable_line(finding.variant),
                  several ? fmt::format("these {} tests", finding.tests.size()) : "this test",
                  first_test_names(results, finding.tests));
  if (several) text += fmt::format("the shortest is {}:\n", printable_line(shortest.name));
  text += indented(shortest.text, most_program_lines);
  for (const grade::Run& run : submission.runs) {
    if (run.test != finding.tests.front() || run.status != grade::Status::Wrong) continue;
    text += fmt::format("{}: {}\n", part_name(run.part), failure_reason(shortest, run));
  }
  return text;
}

// Both ends are kept: a compiler's first error is at one, and that of `make` at the other.
std::string indented(std::string_view text, std::size_t most_lines) {
  const std::string safe = printable(text);
  const std::vector<std::string_view> lines = lines_in(safe);
  const std::size_t left_out = lines.size() - std::min(lines.size(), most_lines);
  std::string shown;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (left_out > 0 && index == most_lines / 2) {
      shown += fmt::format("  … {} left out\n", counted(left_out, "line"));
      index += left_out - 1;
    } else {
      shown += fmt::format("{}{}\n", lines[index].empty() ? "" : "  ", lines[index]);
    }
  }
  return shown;
}

double rounded_score(double score) { return std::round(score * 100) / 100; }

}  // namespace aps::report
