#include "frontend/encoding.h"

#include <algorithm>
#include <bit>
#include <cstddef>

#include "frontend/source.h"

namespace aps {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr char32_t first_beyond_utf16_unit = 0x10000;
constexpr char32_t last_code_point = 0x10FFFF;

bool is_surrogate(char32_t unit) { return (unit & ~0x7FFU) == first_high_surrogate; }
bool is_high_surrogate(char32_t unit) { return is_surrogate(unit) && unit < first_low_surrogate; }
bool is_low_surrogate(char32_t unit) { return is_surrogate(unit) && unit >= first_low_surrogate; }

std::size_t utf8_length(char32_t code) {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < first_beyond_utf16_unit ? 3 : 4;
}

void append_utf8(std::string& text, char32_t code) {
  constexpr char32_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
  std::size_t following = utf8_length(code) - 1;
  text += static_cast<char>(lead_bits[following] | (code >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * following)) & 0x3FU));
}

// The length of the well-formed character that starts `bytes`, or 0.
std::size_t well_formed_length(std::string_view bytes) {
  const std::size_t length = std::countl_one(static_cast<unsigned char>(bytes.front()));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || length > bytes.size()) return 0;
  if (!std::ranges::all_of(bytes.substr(1, length - 1), is_utf8_continuation)) return 0;
  const char32_t code = first_code_point(bytes);
  return utf8_length(code) == length && !is_surrogate(code) && code <= last_code_point ? length : 0;
}

bool is_valid_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = well_formed_length(bytes);
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

// Windows-1252 is Latin-1, with punctuation and a few letters in place of the controls from 0x80.
char32_t windows_1252_character(unsigned char byte) {
  constexpr std::u32string_view from_0x80 =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(from_0x80.size() == 0x20);
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

std::string from_windows_1252(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) append_utf8(text, windows_1252_character(byte));
  return text;
}

// A file marked as UTF-8 may since have been changed by an editor that knew no better.
std::string from_marked_utf8(std::string_view bytes) {
  while (bytes.starts_with(utf8_mark)) bytes.remove_prefix(utf8_mark.size());
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = well_formed_length(bytes);
    text += bytes.substr(0, length);
    if (length == 0) append_utf8(text, windows_1252_character(bytes.front()));
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string from_utf16(std::string_view bytes, std::endian order) {
  const auto unit_at = [&](std::size_t offset) -> char32_t {
    if (offset + 1 >= bytes.size()) return replacement_character;
    const auto first = static_cast<unsigned char>(bytes[offset]);
    const auto second = static_cast<unsigned char>(bytes[offset + 1]);
    return order == std::endian::big ? (first << 8U) | second : (second << 8U) | first;
  };
  std::string text;
  for (std::size_t offset = 0; offset < bytes.size(); offset += 2) {
    char32_t code = unit_at(offset);
    if (is_high_surrogate(code) && is_low_surrogate(unit_at(offset + 2))) {
      offset += 2;
      code = first_beyond_utf16_unit + ((code - first_high_surrogate) << 10U) +
             (unit_at(offset) - first_low_surrogate);
    }
    append_utf8(text, is_surrogate(code) ? replacement_character : code);
  }
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  if (bytes.starts_with(utf8_mark)) return from_marked_utf8(bytes);
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), std::endian::little);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), std::endian::big);
  return is_valid_utf8(bytes) ? std::string(bytes) : from_windows_1252(bytes);
}

std::string_view first_character(std::string_view text) {
  return text.substr(0, std::max(1, std::countl_one(static_cast<unsigned char>(text.front()))));
}

char32_t first_code_point(std::string_view text) {
  const std::string_view character = first_character(text);
  char32_t code = static_cast<unsigned char>(character.front());
  if (character.size() > 1) code &= 0x7FU >> character.size();
  for (const char byte : character.substr(1)) {
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return code;
}

}  // namespace aps
