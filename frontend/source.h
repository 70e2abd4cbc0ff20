// A program's text, and positions in it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace aps {

// Half-open byte offsets into Source::text().
struct Range {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool contains(std::uint32_t offset) const { return begin <= offset && offset < end; }
  bool operator==(const Range&) const = default;
};

// Both count from 1. A column counts characters, so a tab or an accented letter is one column.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;

  bool operator==(const Position&) const = default;
};

class Source {
 public:
  // `text` is valid UTF-8. Its lines may end in LF, CR LF or CR.
  Source(std::string name, std::string text, std::uint32_t first_line = 1);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  std::string_view text(Range range) const {
    return text().substr(range.begin, range.end - range.begin);
  }

  Position position(std::uint32_t offset) const;
  std::uint32_t line_count() const { return static_cast<std::uint32_t>(line_starts_.size()); }
  // The line without its ending.
  Range line(std::uint32_t number) const;

 private:
  std::uint32_t characters_before(std::uint32_t offset) const;

  std::string name_;
  std::string text_;
  std::uint32_t first_line_;
  std::vector<std::uint32_t> line_starts_;
  // Where the bytes that start no character are, so that a column costs no scan of its line.
  std::vector<std::uint32_t> continuation_bytes_;
};

inline bool is_utf8_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

}  // namespace aps
