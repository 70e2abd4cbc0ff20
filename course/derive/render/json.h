// What the HTML page shares with the JSON format.
#pragma once

#include <string>
#include <string_view>

namespace aps::derive {

// The text as a JSON string, quotes included.
std::string json_string(std::string_view text);

}  // namespace aps::derive
