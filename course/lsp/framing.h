// How messages are delimited: header lines, an empty line, then Content-Length bytes of body.
#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

namespace aps::lsp {

// None at the end of the input. A message with no usable length, or one that is too long to keep,
// gives an empty body, which is not JSON and is answered as such.
std::optional<std::string> read_body(std::FILE* input);

std::string with_header(std::string_view body);

}  // namespace aps::lsp
