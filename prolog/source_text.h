// Reads a source file into UTF-8, whatever editor wrote it.
#pragma once

#include <optional>
#include <string>

namespace prolog {

// Drops a byte order mark, the text of a `#!` line and the CR of each CR LF. A file that is not
// UTF-8 is taken to be Latin-1. Nothing if the file cannot be read.
std::optional<std::string> read_source_text(const std::string& path);

}  // namespace prolog
