// From a file to a Source.
#pragma once

#include <memory>
#include <string>

#include "frontend/source.h"

namespace aps {

// What diagnostics call the file.
inline std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

// "-" is standard input. Throws Failure.
std::shared_ptr<const Source> read_source(const std::string& path);

}  // namespace aps
