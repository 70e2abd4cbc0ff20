#include "course/suite/specimen.h"

#include <fmt/core.h>

#include "frontend/parse.h"

namespace aps::suite {

std::vector<Specimen> specimens_of(const std::vector<Trial>& trials) {
  std::vector<Specimen> specimens;
  for (const Trial& trial : trials) {
    const std::optional<Expectation>& expectation = trial.test.expectation;
    if (!trial.passed() || !expectation || expectation->ending == "syntax") continue;
    specimens.push_back(
        {&trial, *expectation, parse(trial.job.source, trial.job.semantics.dialect)});
  }
  return specimens;
}

Adequacy nothing_to_measure(std::string_view what) {
  return {fmt::format("{}: no program both parses and passes\n", what), false};
}

}  // namespace aps::suite
