// What aps_embed (Embed.cmake) hands to the code that uses it.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace embedded {

struct File {
  std::string_view name;
  std::string_view contents;
};

using Files = std::span<const File>;

inline std::optional<std::string_view> find(Files files, std::string_view name) {
  for (const File& file : files) {
    if (file.name == name) return file.contents;
  }
  return std::nullopt;
}

}  // namespace embedded
