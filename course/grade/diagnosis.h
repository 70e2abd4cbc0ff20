// Says which variant of the semantics a submission's wrong answers come from.
#pragma once

#include <string>

#include "course/grade/results.h"

namespace aps::grade {

// A variant is named only if it gives the very answer of at least one failed run, and the
// submission goes against it on at most a quarter as many of the tests that it changes. Runs the
// variants in child processes, under the conditions of run::run_in_children.
void diagnose(ClassResults& results);

// "behaves like dynamic-scope on 4 tests"; several are joined by "; ".
std::string describe_findings(const SubmissionResults& submission);

}  // namespace aps::grade
