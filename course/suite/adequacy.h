// How good a suite is: the rules that it never uses, and the variants that it lets through.
//
// Only the tests that passed count. The functions run under the conditions of
// run::run_in_children.
#pragma once

#include <string>
#include <vector>

#include "course/suite/trial.h"

namespace aps::suite {

struct Adequacy {
  std::string report;
  bool is_complete = true;
};

// For each edition that some test is read in.
Adequacy measure_coverage(const std::vector<Trial>& trials, const run::Limits& limits,
                          const Progress& progress);

// A test catches a shipped variant if it fails under it.
Adequacy try_mutants(const std::vector<Trial>& trials, const run::Limits& limits,
                     const Progress& progress);

}  // namespace aps::suite
