#include "course/lsp/positions.h"

namespace aps::lsp {
namespace {

// A character's code units are all counted at its first byte. Four bytes make a surrogate pair.
unsigned utf16_units_at(char byte) {
  if (is_utf8_continuation(byte)) return 0;
  return static_cast<unsigned char>(byte) >= 0xF0U ? 2 : 1;
}

}  // namespace

Utf16Position position_at(const Source& source, std::uint32_t offset) {
  const std::uint32_t line = source.position(offset).line;
  Utf16Position position{.line = line - 1};
  for (const char byte : source.text({source.line(line).begin, offset})) {
    position.character += utf16_units_at(byte);
  }
  return position;
}

std::uint32_t offset_at(const Source& source, Utf16Position position) {
  if (position.line >= source.line_count()) return static_cast<std::uint32_t>(source.text().size());
  const Range line = source.line(static_cast<std::uint32_t>(position.line) + 1);
  std::uint64_t units = 0;
  for (std::uint32_t offset = line.begin; offset < line.end; ++offset) {
    units += utf16_units_at(source.text()[offset]);
    if (units > position.character) return offset;
  }
  return line.end;
}

}  // namespace aps::lsp
