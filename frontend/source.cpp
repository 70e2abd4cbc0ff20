#include "frontend/source.h"

#include <algorithm>
#include <utility>

namespace aps {

Source::Source(std::string name, std::string text, std::uint32_t first_line)
    : name_(std::move(name)), text_(std::move(text)), first_line_(first_line), line_starts_{0} {
  for (std::uint32_t offset = 0; offset < text_.size(); ++offset) {
    const char byte = text_[offset];
    if (byte == '\n' || (byte == '\r' && text_[offset + 1] != '\n')) {
      line_starts_.push_back(offset + 1);
    } else if (is_utf8_continuation(byte)) {
      continuation_bytes_.push_back(offset);
    }
  }
}

std::uint32_t Source::characters_before(std::uint32_t offset) const {
  const auto past = std::ranges::lower_bound(continuation_bytes_, offset);
  return offset - static_cast<std::uint32_t>(past - continuation_bytes_.begin());
}

Position Source::position(std::uint32_t offset) const {
  const auto next_line = std::ranges::upper_bound(line_starts_, offset);
  return {static_cast<std::uint32_t>(next_line - line_starts_.begin()) + first_line_ - 1,
          characters_before(offset) - characters_before(next_line[-1]) + 1};
}

Range Source::line(std::uint32_t number) const {
  const std::uint32_t index = number - first_line_;
  Range range{line_starts_[index], static_cast<std::uint32_t>(text_.size())};
  if (index + 1 < line_count()) range.end = line_starts_[index + 1];
  while (range.end > range.begin &&
         (text_[range.end - 1] == '\n' || text_[range.end - 1] == '\r')) {
    --range.end;
  }
  return range;
}

}  // namespace aps
