// The reports on a class, each as the whole text of a file. They take results that have been marked
// and diagnosed. Only Gradescope's is for students: the others show the hidden tests.
#pragma once

#include <string>

#include "course/grade/results.h"

namespace aps::report {

// For a terminal: a row for each submission, then its remark, build failure and findings.
std::string class_table(const grade::ClassResults& results);

// With the columns submission,passed,total,score,diagnosis.
std::string class_csv(const grade::ClassResults& results);

std::string class_json(const grade::ClassResults& results);

// A test suite for each submission, and a test case for each run.
std::string class_junit(const grade::ClassResults& results);

// One page that needs no other file.
std::string class_html(const grade::ClassResults& results);

// Gradescope's results.json for one of `results.submissions`. Of the hidden tests it tells only how
// many there are and what they earned in all.
std::string gradescope_json(const grade::ClassResults& results,
                            const grade::SubmissionResults& submission);

}  // namespace aps::report
