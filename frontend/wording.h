// Small pieces of English that messages share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace aps {

// "1 operand", "2 operands"
inline std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace aps
