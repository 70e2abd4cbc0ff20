// From the bytes that an editor saved to UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace aps {

// A file's text, without its byte-order mark. The mark tells UTF-16 from UTF-8; with none, what is
// not valid UTF-8 is Windows-1252, which extends Latin-1. Any bytes give valid UTF-8.
std::string decode_text(std::string_view bytes);

// The first character of `text`, which is valid UTF-8 and not empty.
std::string_view first_character(std::string_view text);
char32_t first_code_point(std::string_view text);

}  // namespace aps
