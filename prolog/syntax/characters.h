// The classes of characters in Prolog text, which is UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace prolog {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_layout(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool starts_variable(char c) { return c == '_' || (c >= 'A' && c <= 'Z'); }
// Every character beyond ASCII counts as a small letter.
constexpr bool starts_name(char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; }
constexpr bool is_symbol(char c) {
  return std::string_view("+-*/\\^<>=~:.?@#&$").find(c) != std::string_view::npos;
}

constexpr char32_t max_code_point = 0x10FFFF;

inline void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int following = 1 + static_cast<int>(code >= 0x800) + static_cast<int>(code >= 0x10000);
  text.push_back(static_cast<char>(0xFF80 >> following | code >> (6 * following)));
  for (int index = following; index-- > 0;) {
    text.push_back(static_cast<char>(0x80 | (code >> (6 * index) & 0x3F)));
  }
}

// Decodes the character at `offset` and moves past it. A stray byte stands for itself.
inline char32_t next_code_point(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset++]);
  if (lead < 0xC2 || lead > 0xF4) return lead;
  const std::size_t following = 1 + std::size_t{lead >= 0xE0} + std::size_t{lead >= 0xF0};
  char32_t code = lead & (0x3F >> following);
  for (std::size_t index = offset; index < offset + following; ++index) {
    if (index >= text.size() || (text[index] & 0xC0) != 0x80) return lead;
    code = code << 6 | (text[index] & 0x3F);
  }
  offset += following;
  return code;
}

inline std::size_t count_code_points(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t offset = 0; offset < text.size(); ++count) next_code_point(text, offset);
  return count;
}

inline std::u32string decode_utf8(std::string_view text) {
  std::u32string codes;
  for (std::size_t offset = 0; offset < text.size();) codes += next_code_point(text, offset);
  return codes;
}

inline std::string encode_utf8(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) append_utf8(text, code);
  return text;
}

}  // namespace prolog
