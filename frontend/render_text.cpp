// Diagnostics for a person to read.
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "frontend/render.h"

namespace aps {
namespace {

// Of a long line, only this many bytes are shown on each side of where a marker starts.
constexpr std::uint32_t context_bytes = 100;
constexpr std::string_view tab_as_shown = "    ";

constexpr std::string_view bold = "\033[1m";
constexpr std::string_view red = "\033[1;31m";
constexpr std::string_view yellow = "\033[1;33m";
constexpr std::string_view blue = "\033[1;34m";
constexpr std::string_view green = "\033[1;32m";

// The text as it is safe to show: a control character must not reach the terminal.
std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool c1_control =
        byte == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (byte == '\t') {
      shown += tab_as_shown;
    } else if (byte < ' ' || byte == 0x7F || c1_control) {
      shown += byte == '\f' ? " " : "\uFFFD";
      if (c1_control) ++i;
    } else {
      shown += text[i];
    }
  }
  return shown;
}

// A combining accent (U+0300 to U+033F) sits on the letter before it.
std::size_t display_width(std::string_view text) {
  return std::ranges::count_if(
      printable(text), [](char byte) { return !is_utf8_continuation(byte) && byte != '\xCC'; });
}

class TextRenderer {
 public:
  TextRenderer(const Diagnostic& diagnostic, const Source& source, bool colour)
      : diagnostic_(diagnostic), source_(source), colour_(colour) {}

  std::string render() {
    heading();
    labels();
    for (const std::string& note : diagnostic_.notes) footer(bold, "note", note);
    if (!diagnostic_.hint.empty()) footer(green, "hint", diagnostic_.hint);
    return text_;
  }

 private:
  std::string painted(std::string_view paint, std::string_view text) const {
    return colour_ ? fmt::format("{}{}\033[0m", paint, text) : std::string(text);
  }

  std::string_view severity_paint() const { return diagnostic_.is_error ? red : yellow; }

  void heading() {
    std::string place = printable(source_.name());
    if (diagnostic_.primary) {
      const Position start = source_.position(diagnostic_.primary->range.begin);
      place += fmt::format(":{}:{}", start.line, start.column);
    }
    text_ = fmt::format("{} {} {} [{}]\n", painted(bold, place + ":"),
                        painted(severity_paint(), fmt::format("{}:", diagnostic_.severity())),
                        painted(bold, printable(diagnostic_.message)), name_of(diagnostic_.code));
  }

  void labels() {
    std::vector<const Label*> labels;
    if (diagnostic_.primary) labels.push_back(&*diagnostic_.primary);
    for (const Label& label : diagnostic_.secondary) labels.push_back(&label);
    if (labels.empty()) return;
    const Label* primary = diagnostic_.primary ? labels.front() : nullptr;
    std::ranges::stable_sort(labels, {}, [&](const Label* label) { return line_of(*label); });
    gutter_width_ = std::max(gutter_width_, std::to_string(line_of(*labels.back())).size() + 1);

    Range shown{1, 0};
    for (const Label* label : labels) {
      if (label->range.begin < shown.begin || label->range.begin > shown.end) {
        shown = source_line(*label);
      }
      marker(*label, shown, label == primary);
    }
  }

  std::uint32_t line_of(const Label& label) const {
    return source_.position(label.range.begin).line;
  }

  std::string gutter(std::string_view number) const {
    return painted(blue, fmt::format("{:>{}} |", number, gutter_width_));
  }

  // Writes the line on which the label starts, and gives the part of it that was shown.
  Range source_line(const Label& label) {
    const Range line = source_.line(line_of(label));
    const std::uint32_t start = std::min(label.range.begin, line.end);
    Range shown{start - std::min(start - line.begin, context_bytes),
                std::min(line.end, start + context_bytes)};
    const std::string_view text = source_.text();
    while (shown.begin > line.begin && is_utf8_continuation(text[shown.begin])) --shown.begin;
    while (shown.end < line.end && is_utf8_continuation(text[shown.end])) ++shown.end;
    ellipsis_ = shown.begin > line.begin ? "..." : "";
    text_ += fmt::format("{} {}{}{}\n", gutter(std::to_string(line_of(label))), ellipsis_,
                         printable(source_.text(shown)), shown.end < line.end ? "..." : "");
    return shown;
  }

  void marker(const Label& label, Range shown, bool is_primary) {
    const std::uint32_t begin = std::min(label.range.begin, shown.end);
    const std::uint32_t end = std::min(label.range.end, shown.end);
    const std::size_t indent = ellipsis_.size() + display_width(source_.text({shown.begin, begin}));
    std::string marks(std::max<std::size_t>(1, display_width(source_.text({begin, end}))),
                      is_primary ? '^' : '-');
    if (!label.text.empty()) marks += " " + printable(label.text);
    text_ += fmt::format("{} {:{}}{}\n", gutter(""), "", indent,
                         painted(is_primary ? severity_paint() : blue, marks));
  }

  void footer(std::string_view paint, std::string_view kind, std::string_view text) {
    text_ += fmt::format("{:{}} {} {} {}\n", "", gutter_width_, painted(blue, "="),
                         painted(paint, fmt::format("{}:", kind)), printable(text));
  }

  const Diagnostic& diagnostic_;
  const Source& source_;
  bool colour_;
  std::size_t gutter_width_ = 3;
  std::string_view ellipsis_;  // before the source line written last
  std::string text_;
};

}  // namespace

std::string render_text(const Diagnostic& diagnostic, const Source& source, bool colour) {
  return TextRenderer(diagnostic, source, colour).render();
}

}  // namespace aps
