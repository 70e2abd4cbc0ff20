// What separates tokens.
#pragma once

#include <cstddef>
#include <string_view>

namespace aps {

// The length in bytes of the blank that starts `text`, or 0. The no-break spaces count: they come
// with programs pasted from a PDF.
constexpr std::size_t blank_length(std::string_view text) {
  for (const std::string_view blank : {" ", "\n", "\t", "\r", "\f", "\u00A0", "\u2007", "\u202F"}) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

}  // namespace aps
