// Which APS a text is read as: an edition, and a level of the course.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace aps {

enum class Edition : std::uint8_t { Of2018, Of2022 };

// Each level holds the ones before it. 1a exists in the 2022 edition only.
enum class Level : std::uint8_t { Aps0, Aps1, Aps1a, Aps2, Aps3 };

constexpr std::string_view name_of(Edition edition) {
  return edition == Edition::Of2018 ? "2018" : "2022";
}

constexpr std::string_view name_of(Level level) {
  constexpr std::string_view names[] = {"0", "1", "1a", "2", "3"};
  return names[static_cast<int>(level)];
}

// What the user asks for.
struct Dialect {
  std::optional<Edition> edition;  // none: decide from the text
  Level level = Level::Aps3;
  bool strict = false;  // no comments, and warnings are errors
};

}  // namespace aps
