#include "course/suite/line_diff.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace aps::suite {
namespace {

using DiffLines = std::vector<std::string_view>;

constexpr std::size_t diff_context_lines = 2;
constexpr std::size_t longest_diff_stretch = 8;

DiffLines diff_lines_of(std::string_view text) {
  DiffLines lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::string diff_stretch(char sign, const DiffLines& lines, std::size_t begin, std::size_t end) {
  const std::size_t shown_end = std::min(end, begin + longest_diff_stretch);
  std::string text;
  for (std::size_t index = begin; index < shown_end; ++index) {
    text += fmt::format("{} {:>4} | {}\n", sign, index + 1, lines[index]);
  }
  if (shown_end < end) text += fmt::format("{}      | and {} more\n", sign, end - shown_end);
  return text;
}

}  // namespace

std::string line_diff(std::string_view expected, std::string_view obtained) {
  const DiffLines left = diff_lines_of(expected);
  const DiffLines right = diff_lines_of(obtained);
  const auto start =
      static_cast<std::size_t>(std::ranges::mismatch(left, right).in1 - left.begin());
  std::size_t left_end = left.size();
  std::size_t right_end = right.size();
  while (left_end > start && right_end > start && left[left_end - 1] == right[right_end - 1]) {
    --left_end;
    --right_end;
  }
  return fmt::format(
      "(- expected, + obtained)\n{}{}{}{}",
      diff_stretch(' ', left, start - std::min(start, diff_context_lines), start),
      diff_stretch('-', left, start, left_end), diff_stretch('+', right, start, right_end),
      diff_stretch(' ', left, left_end, std::min(left.size(), left_end + diff_context_lines)));
}

}  // namespace aps::suite
