// Measures every group in one pass, and chooses the breaks in a second.
#include "frontend/print/document.h"

#include <algorithm>
#include <utility>

#include "frontend/source.h"

namespace aps::print {
namespace {

// The width of what can never be on one line. Sums of it stay far from overflow.
constexpr std::size_t too_wide = std::size_t{1} << 20U;

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_utf8_continuation));
}

std::size_t flat_width(std::string_view text) {
  return text.find('\n') == std::string_view::npos ? count_characters(text) : too_wide;
}

// The output. Blanks are owed until a text follows them.
class Page {
 public:
  void owe_space() { space_owed_ = true; }
  void owe_lines(std::size_t count, std::size_t indentation) {
    lines_owed_ = std::max(lines_owed_, count);
    column_ = indentation;
  }

  // Where the next text will start.
  std::size_t column() const { return column_ + (writes_space() ? 1 : 0); }

  void write(std::string_view text) {
    const std::size_t start = column();
    if (writes_space()) text_ += ' ';
    if (lines_owed_ > 0 && !text_.empty()) text_.append(lines_owed_, '\n').append(start, ' ');
    text_ += text;
    const std::size_t last_break = text.rfind('\n');
    column_ = last_break == std::string_view::npos ? start + count_characters(text)
                                                   : count_characters(text.substr(last_break + 1));
    space_owed_ = false;
    lines_owed_ = 0;
  }

  std::string finish() && { return std::move(text_) + "\n"; }

 private:
  bool writes_space() const { return space_owed_ && lines_owed_ == 0 && !text_.empty(); }

  std::string text_;
  std::size_t column_ = 0;
  std::size_t lines_owed_ = 0;
  bool space_owed_ = false;
};

}  // namespace

void Document::text(std::string_view text) {
  items_.push_back({Kind::Text, text.size()});
  texts_ += text;
}

void Document::overhang(std::string_view text) {
  items_.push_back({Kind::Overhang, text.size()});
  texts_ += text;
}

void Document::space() { items_.push_back({Kind::Space}); }
void Document::line() { items_.push_back({Kind::Line}); }
void Document::new_line() { items_.push_back({Kind::NewLine}); }
void Document::empty_line() { items_.push_back({Kind::EmptyLine}); }
void Document::begin_group() { items_.push_back({Kind::BeginGroup}); }
void Document::end_group() { items_.push_back({Kind::EndGroup}); }
void Document::indent(std::size_t columns) { items_.push_back({Kind::Indent, columns}); }
void Document::align(std::size_t columns) { items_.push_back({Kind::Align, columns}); }
void Document::dedent() { items_.push_back({Kind::Dedent}); }

// For each group in order, its width on one line with what follows it up to the next break.
std::vector<std::size_t> Document::room_needed() const {
  std::vector<std::size_t> room;  // holds where a group starts, until it is measured
  std::vector<std::size_t> open;
  std::vector<std::size_t> closed;
  std::size_t position = 0;
  std::size_t text_offset = 0;
  std::size_t blank = 0;  // owed to the next text
  const auto measure_closed = [&] {
    for (const std::size_t group : closed) room[group] = position - room[group];
    closed.clear();
  };

  for (const Item& item : items_) {
    switch (item.kind) {
      case Kind::Text:
        position += std::exchange(blank, 0);
        position += flat_width(std::string_view(texts_).substr(text_offset, item.size));
        text_offset += item.size;
        break;
      case Kind::Overhang: text_offset += item.size; break;
      case Kind::Space: blank = 1; break;
      case Kind::Line:
        measure_closed();
        blank = 1;
        break;
      case Kind::NewLine:
      case Kind::EmptyLine:
        measure_closed();
        position += too_wide;
        break;
      case Kind::BeginGroup:
        open.push_back(room.size());
        room.push_back(position + blank);
        break;
      case Kind::EndGroup:
        closed.push_back(open.back());
        open.pop_back();
        break;
      case Kind::Indent:
      case Kind::Align:
      case Kind::Dedent: break;
    }
  }
  measure_closed();
  return room;
}

std::string Document::lay_out(std::size_t width, std::size_t deepest) const {
  const std::vector<std::size_t> room = room_needed();
  auto next_room = room.begin();
  std::string_view texts = texts_;
  std::vector<bool> fits{false};
  std::vector<std::size_t> margins{0};
  Page page;
  const auto break_lines = [&](std::size_t count) {
    page.owe_lines(count, std::min(margins.back(), deepest));
  };

  for (const Item& item : items_) {
    switch (item.kind) {
      case Kind::Text:
      case Kind::Overhang:
        page.write(texts.substr(0, item.size));
        texts.remove_prefix(item.size);
        break;
      case Kind::Space: page.owe_space(); break;
      case Kind::Line: fits.back() ? page.owe_space() : break_lines(1); break;
      case Kind::NewLine: break_lines(1); break;
      case Kind::EmptyLine: break_lines(2); break;
      case Kind::BeginGroup: fits.push_back(page.column() + *next_room++ <= width); break;
      case Kind::EndGroup: fits.pop_back(); break;
      case Kind::Indent: margins.push_back(margins.back() + item.size); break;
      case Kind::Align: margins.push_back(page.column() + item.size); break;
      case Kind::Dedent: margins.pop_back(); break;
    }
  }
  return std::move(page).finish();
}

}  // namespace aps::print
