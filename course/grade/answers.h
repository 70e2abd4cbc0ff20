// Reads what a hand-in did as an answer, by the rule in docs/grading.md, and judges it.
#pragma once

#include "course/grade/config.h"
#include "course/grade/process.h"
#include "course/grade/results.h"

namespace aps::grade {

// Gives a run with its part, status and answer.
Run judge(const Execution& execution, const GradedTest& test, Part part, const Reading& reading);

}  // namespace aps::grade
