// Formulas as lines of Unicode text, which every format measures or shows.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "course/derive/derivation.h"

namespace aps::derive {

// The text with a space for each control character, so that it stays on one line and cannot
// command a terminal.
std::string without_controls(std::string_view text);

std::string plain_text(const Formula& formula);

// The number of characters in UTF-8 text.
std::size_t columns(std::string_view text);

// Whether a bar stands over the node. A side condition has none, nor has what no rule fits.
inline bool has_bar(const Node& node) {
  return !node.rule.empty() || !node.premises.empty() || node.cut;
}

}  // namespace aps::derive
