// Wraps a command in bubblewrap.
#pragma once

#include <filesystem>
#include <string_view>

#include "course/grade/config.h"
#include "course/grade/process.h"

namespace aps::grade {

inline constexpr std::string_view sandbox_temporary = "/tmp";

// A command that runs `words` in `subfolder` of `copy`, with no network. It can write to `copy` and
// to `temporary`, which it sees as /tmp, and read the system's folders and the visible ones.
Command sandboxed(const std::vector<std::string>& words, const std::filesystem::path& copy,
                  const std::filesystem::path& subfolder, const std::filesystem::path& temporary,
                  const Config& config);

}  // namespace aps::grade
