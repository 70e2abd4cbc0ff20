// Guessing which word a misspelt one was meant to be.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace aps {

// The candidate that the fewest typing slips turn into `word`, if it is close enough to be a
// likely intention. A change of case counts for less than any slip; of equals, the first wins.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string_view> candidates);

}  // namespace aps
