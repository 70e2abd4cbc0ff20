// Any text as LaTeX that prints it, with the fonts that every TeX installation has.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace aps::derive {

// For text mode. What follows the first `limit` characters becomes an ellipsis. A character that
// the fonts lack is shown by its number, as [U+4E2D].
std::string latex_text(std::string_view text, std::size_t limit);

}  // namespace aps::derive
