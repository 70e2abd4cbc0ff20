// Encodings and line ends of source files.
#include "prolog/source_text.h"

#include <bit>
#include <fstream>
#include <sstream>

namespace prolog {

namespace {

bool has_utf8_shape(std::string_view text) {
  int continuations = 0;
  for (const char byte : text) {
    const int ones = std::countl_one(static_cast<unsigned char>(byte));
    if (ones > 4 || (ones == 1) != (continuations > 0)) return false;
    if (ones > 0) continuations = (ones == 1 ? continuations : ones) - 1;
  }
  return continuations == 0;
}

std::string normalized_source(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  if (text.starts_with("#!")) text.remove_prefix(std::min(text.find('\n'), text.size()));
  const bool is_latin1 = !has_utf8_shape(text);
  std::string result;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte == '\n' && result.ends_with('\r')) result.pop_back();
    if (is_latin1 && code >= 0x80) {
      result += static_cast<char>(0xC0 | code >> 6);
      result += static_cast<char>(0x80 | (code & 0x3F));
    } else {
      result += byte;
    }
  }
  return result;
}

}  // namespace

std::optional<std::string> read_source_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  file.peek();  // Fails on a folder.
  if (file.fail()) return std::nullopt;
  std::ostringstream text;
  text << file.rdbuf();
  return normalized_source(text.view());
}

}  // namespace prolog
