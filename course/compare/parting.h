// The first point where two derivations of one program part.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "course/derive/derivation.h"

namespace aps::compare {

// What one derivation does at that point.
struct Step {
  std::string rule;  // empty if none fits
  std::string judgement;
  std::vector<std::string> details;  // what its result stands for, the premise it goes on to
};

struct Parting {
  Range range;
  std::array<Step, 2> steps;
};

// The first innermost judgement that both reach and conclude differently: in value or type, in
// memory or in output. Nothing if either derivation was cut short before that.
std::optional<Parting> find_parting(const derive::Derivation& first,
                                    const derive::Derivation& second);

}  // namespace aps::compare
