// From a file to a Source.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "frontend/source.h"

namespace aps {

inline constexpr std::size_t max_source_mebibytes = 8;
inline constexpr std::size_t max_source_bytes = max_source_mebibytes << 20U;

// What diagnostics call the file. It is valid UTF-8, which a path need not be.
std::string display_name(const std::string& path);

// "-" is standard input. Throws Failure if the file cannot be read, or is too large.
std::shared_ptr<const Source> read_source(const std::string& path);

}  // namespace aps
