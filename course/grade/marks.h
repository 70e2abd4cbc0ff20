// From runs to marks.
#pragma once

#include "course/grade/results.h"

namespace aps::grade {

struct PartWeights {
  double typing = 1;
  double evaluation = 1;
};

// Each part is marked out of 100, by the weights of its tests; the score is the parts' weighted
// mean. A typer that accepts no well-typed program earns nothing for the programs that it refuses,
// nor does an evaluator that only gets errors right.
void mark(ClassResults& results, const PartWeights& weights);

// Whether the typer answered "ok" to every test.
bool refuses_nothing(const SubmissionResults& submission);

}  // namespace aps::grade
