// Reads a suite's grade.toml.
#pragma once

#include <optional>
#include <vector>

#include "course/grade/config.h"

namespace aps::grade {

// Puts what the file in `config.suite` says into `config` and into the weights and visibility of
// `tests`, and gives the edition that it sets. Throws a Failure that names the line of a mistake.
std::optional<Edition> read_grade_file(Config& config, std::vector<GradedTest>& tests);

// The level that "aps0" or "APS1a" names.
std::optional<Level> level_named(std::string_view name);

}  // namespace aps::grade
