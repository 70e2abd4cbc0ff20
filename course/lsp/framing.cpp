#include "course/lsp/framing.h"

#include <fmt/core.h>

#include <cctype>
#include <charconv>

#include "frontend/read_source.h"

namespace aps::lsp {
namespace {

// JSON may spend six bytes on each one of a text.
constexpr std::size_t longest_message_body = 8 * max_source_bytes;
constexpr std::size_t longest_header_line = 4096;

// In lower case and without blanks. Of a very long line, only the end is kept.
std::optional<std::string> read_header_line(std::FILE* input) {
  std::string line;
  for (int byte = std::getc(input); byte != '\n'; byte = std::getc(input)) {
    if (byte == EOF) return std::nullopt;
    if (line.size() == longest_header_line) line.erase(0, longest_header_line / 2);
    if (std::isspace(byte) == 0) line += static_cast<char>(std::tolower(byte));
  }
  return line;
}

// The field may follow what is left of a malformed message: that is how reading gets back in step.
std::optional<std::size_t> content_length_in(std::string_view line) {
  constexpr std::string_view field = "content-length:";
  const std::size_t start = line.rfind(field);
  if (start == std::string_view::npos) return std::nullopt;
  const char* const end = line.data() + line.size();
  std::size_t length = 0;
  const auto [stop, error] = std::from_chars(line.data() + start + field.size(), end, length);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return length;
}

}  // namespace

std::optional<std::string> read_body(std::FILE* input) {
  std::optional<std::string> line = read_header_line(input);
  while (line && line->empty()) line = read_header_line(input);
  std::size_t length = 0;
  for (; line && !line->empty(); line = read_header_line(input)) {
    length = content_length_in(*line).value_or(length);
  }
  if (!line) return std::nullopt;
  // Its bytes are not awaited, since the length may be wrong; the next header is looked for in
  // them.
  if (length > longest_message_body) return "";
  std::string body(length, '\0');
  if (std::fread(body.data(), 1, length, input) != length) return std::nullopt;
  return body;
}

std::string with_header(std::string_view body) {
  return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

}  // namespace aps::lsp
