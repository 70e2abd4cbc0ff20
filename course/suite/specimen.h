// The tests on which a suite's coverage and mutants are measured.
#pragma once

#include <vector>

#include "course/suite/adequacy.h"
#include "frontend/ast.h"

namespace aps::suite {

// A test that passed, and whose program parses.
struct Specimen {
  const Trial* trial;
  Expectation expectation;
  Program program;
};

// Parsing here also builds the parser's tables once for all the children.
std::vector<Specimen> specimens_of(const std::vector<Trial>& trials);

Adequacy nothing_to_measure(std::string_view what);

}  // namespace aps::suite
