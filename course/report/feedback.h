// What went wrong in a run or a submission, in the words that all the reports share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "course/grade/results.h"

namespace aps::report {

std::string_view part_name(grade::Part part);
std::string_view status_name(grade::Status status);

// A right answer earns nothing if it comes from a program that only refuses or fails.
bool earns_mark(const grade::SubmissionResults& submission, const grade::Run& run);

struct ComparedLine {
  std::size_t number = 0;               // from 1
  std::optional<std::string> expected;  // nothing past the end
  std::optional<std::string> answered;
};

// A few lines around the first at which the answer is wrong. None unless the run's status is Wrong.
std::vector<ComparedLine> compared_lines(const grade::GradedTest& test, const grade::Run& run);

// One line on a run that earns no mark: "line 2: expected 5, got 6".
std::string failure_reason(const grade::GradedTest& test, const grade::Run& run);

// The reason, the diff and what was printed.
std::string failure_details(const grade::GradedTest& test, const grade::Run& run);

// "behaves like dynamic-scope on these 4 tests", their names, then the shortest with its answer.
std::string finding_details(const grade::ClassResults& results,
                            const grade::SubmissionResults& submission,
                            const grade::Finding& finding);

// Printable, with two spaces before each line and a line feed after it. Past `most_lines`, the
// middle is left out.
std::string indented(std::string_view text, std::size_t most_lines = std::string::npos);

// To two decimals, the precision of a score in every file.
double rounded_score(double score);

}  // namespace aps::report
