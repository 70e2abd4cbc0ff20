// Writing a file whole or not at all.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace aps {

enum class Permissions : std::uint8_t {
  Plain,
  Executable,
  Kept,  // for the user's own file: it keeps its mode and owner, and is refused if read-only
};

// A symbolic link is followed, and a device or a pipe is written to: neither is replaced.
// "-" is standard output. Throws a Failure with Code::CannotWrite.
void replace_file(const std::string& path, std::string_view contents, Permissions permissions);

}  // namespace aps
