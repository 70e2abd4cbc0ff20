#include "course/report/escape.h"

#include <fmt/core.h>

#include <cstdint>
#include <initializer_list>
#include <utility>

#include "frontend/encoding.h"

namespace aps::report {
namespace {

using Replacements = std::initializer_list<std::pair<char, std::string_view>>;

std::string with_replacements(std::string_view text, Replacements replacements) {
  std::string result;
  for (const char& byte : text) {
    std::string_view written(&byte, 1);
    for (const auto& [from, to] : replacements) {
      if (byte == from) written = to;
    }
    result += written;
  }
  return result;
}

bool is_unprintable(char32_t code) {
  const bool control = code < U' ' || (code >= 0x7F && code < 0xA0);
  const bool breaks_or_reorders =
      (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  const bool refused_by_xml = code == 0xFFFE || code == 0xFFFF;
  return control || breaks_or_reorders || refused_by_xml;
}

}  // namespace

// With this mark before it, the text is mended byte by byte and never taken for UTF-16.
std::string valid_utf8(std::string_view text) {
  return decode_text(std::string("\xEF\xBB\xBF").append(text));
}

std::string printable(std::string_view text) {
  const std::string valid = valid_utf8(text);
  std::string shown;
  for (std::string_view rest = valid; !rest.empty();) {
    if (rest.starts_with("\r\n")) rest.remove_prefix(1);
    const std::string_view character = first_character(rest);
    const std::uint32_t code = first_code_point(rest);
    if (code == '\n' || code == '\t' || !is_unprintable(code)) {
      shown += character;
    } else {
      shown += code <= 0xFF ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    }
    rest.remove_prefix(character.size());
  }
  return shown;
}

std::string printable_line(std::string_view text) {
  return printable(with_replacements(text, {{'\n', "\\n"}, {'\t', "\\t"}}));
}

std::string xml_text(std::string_view text) {
  return with_replacements(printable(text), {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}});
}

// A parser would turn a bare line feed or tab into a space.
std::string xml_attribute(std::string_view text) {
  return with_replacements(xml_text(text),
                           {{'"', "&quot;"}, {'\'', "&#39;"}, {'\n', "&#10;"}, {'\t', "&#9;"}});
}

std::string csv_field(std::string_view text) {
  std::string cell = printable_line(text);
  // Spreadsheets may trim a cell, and some read the full-width signs as the plain ones.
  const std::size_t start = cell.find_first_not_of(' ');
  if (start != std::string::npos) {
    const std::u32string_view formula_signs = U"=+-@＝＋－＠";
    const char32_t first = first_code_point(std::string_view(cell).substr(start));
    if (formula_signs.find(first) != std::u32string_view::npos) cell.insert(0, "'");
  }
  // Where the comma is the decimal sign, spreadsheets split at semicolons.
  if (cell.find_first_of("\",;") == std::string::npos) return cell;
  return fmt::format("\"{}\"", with_replacements(cell, {{'"', "\"\""}}));
}

// Only a "<" can end a script element or change how it is read, and JSON has it in strings alone.
std::string json_in_script(std::string_view json) {
  return with_replacements(valid_utf8(json), {{'<', "\\u003c"}});
}

}  // namespace aps::report
