// What a run of a suite gave, for people and for other programs.
#pragma once

#include <string>
#include <vector>

#include "course/suite/trial.h"

namespace aps::suite {

// Each failure with its diff, and each expectation that was written.
std::string describe_trials(const std::vector<Trial>& trials, bool colour);

// "N passed, N failed"
std::string closing_line(const std::vector<Trial>& trials);

// A test suite for each folder. With no trial, these two reports hold a failure.
std::string trials_as_junit(const std::vector<Trial>& trials);

// The Test Anything Protocol, version 13.
std::string trials_as_tap(const std::vector<Trial>& trials);

}  // namespace aps::suite
