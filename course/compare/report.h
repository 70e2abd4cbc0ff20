// Runs of one program under several semantics, put into words.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "course/run/children.h"
#include "course/run/outcome.h"

namespace aps::compare {

struct Row {
  std::string label;
  run::Semantics semantics;
  run::Outcome outcome{};
};

// Engines follow the same rules, so they must also fail at the same place.
bool differs_from(const Row& reference, const Row& row);

// A line for each row, which says whether it differs from the first.
std::string table_of(std::span<const Row> rows);

// Where two runs that differ part, and the rule that each applies there. The derivations are
// made in a child process, under the limits.
std::string explain_difference(const std::shared_ptr<const Source>& source, const Row& first,
                               const Row& second, const run::Limits& limits);

}  // namespace aps::compare
