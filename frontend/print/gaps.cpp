// The text is known to parse, so finding where its tokens end takes little.
#include "frontend/print/gaps.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace aps::print {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }
bool is_visible_ascii(char byte) { return byte >= '!' && byte <= '~'; }

// A line ends in LF, CR LF or CR.
bool ends_line(std::string_view text, std::size_t offset) {
  return text[offset] == '\n' || (text[offset] == '\r' && text.substr(offset + 1, 1) != "\n");
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (ends_line(text, offset)) {
      plain += '\n';
    } else if (text[offset] != '\r') {
      plain += text[offset];
    }
  }
  return plain;
}

}  // namespace

Gap GapReader::next() {
  Gap gap;
  bool on_line_of_token = offset_ > 0;
  while (true) {
    // Comments wait in `leading` until a line's end shows that they lead nothing.
    if (const std::size_t line_ends = skip_blanks(); line_ends > 0 || offset_ == text_.size()) {
      std::ranges::move(gap.leading,
                        std::back_inserter(on_line_of_token ? gap.trailing : gap.own_line));
      gap.leading.clear();
      gap.ends_in_empty_line = line_ends > 1;
      on_line_of_token = false;
    }
    if (comments_.empty() || comments_.front().begin != offset_) break;
    const std::size_t end = comments_.front().end;
    gap.leading.push_back({.text = with_plain_line_ends(text_.substr(offset_, end - offset_)),
                           .after_empty_line = gap.leading.empty() && gap.ends_in_empty_line});
    comments_ = comments_.subspan(1);
    offset_ = end;
  }
  skip_token();
  return gap;
}

// Gives the number of line ends among them.
std::size_t GapReader::skip_blanks() {
  std::size_t line_ends = 0;
  for (; offset_ < text_.size() && !is_visible_ascii(text_[offset_]); ++offset_) {
    if (ends_line(text_, offset_)) ++line_ends;
  }
  return line_ends;
}

void GapReader::skip_token() {
  if (offset_ == text_.size()) return;
  const auto skip_while = [this](auto belongs) {
    while (offset_ < text_.size() && belongs(text_[offset_])) ++offset_;
  };
  const char first = text_[offset_++];
  if (is_letter(first)) {
    skip_while([](char byte) { return is_letter(byte) || is_digit(byte); });
  } else if (first == '-' && text_.substr(offset_).starts_with('>')) {
    ++offset_;
  } else if (first == '-' || is_digit(first)) {
    skip_while(is_digit);
  }
}

}  // namespace aps::print
