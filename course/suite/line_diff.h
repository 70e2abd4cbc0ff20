// Shows where an output parts from the expected one.
#pragma once

#include <string>
#include <string_view>

namespace aps::suite {

// The lines between the texts' common start and common end, numbered, after `-` if expected and `+`
// if obtained, with a few common lines around them. A long stretch is cut short.
std::string line_diff(std::string_view expected, std::string_view obtained);

}  // namespace aps::suite
