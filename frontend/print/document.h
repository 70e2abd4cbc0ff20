// A text with choices of line breaks, after Wadler's "A prettier printer". It knows nothing of APS.
//
// The document is a flat list rather than a tree, as in Oppen's printer, so that the width of any
// group is a subtraction and the layout takes linear time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace aps::print {

// Blanks that follow one another merge into the widest, and none ends a line or starts the text.
class Document {
 public:
  void text(std::string_view text);
  // Text that ends its line and may pass the margin: nothing is broken to make room for it.
  void overhang(std::string_view text);

  void space();
  void line();        // a space if the innermost group fits on one line, or else a new line
  void new_line();    // no group around it fits
  void empty_line();  // likewise

  void begin_group();
  void end_group();

  // Until the matching `dedent`, new lines start this far right of
  void indent(std::size_t columns);  // where they did,
  void align(std::size_t columns);   // or of the next text.
  void dedent();

  // Indentation stops at `deepest`, which keeps the output linear in the depth of nesting.
  std::string lay_out(std::size_t width, std::size_t deepest) const;

 private:
  enum class Kind : std::uint8_t {
    Text,
    Overhang,
    Space,
    Line,
    NewLine,
    EmptyLine,
    BeginGroup,
    EndGroup,
    Indent,
    Align,
    Dedent,
  };

  struct Item {
    Kind kind;
    std::size_t size = 0;  // bytes of `texts_`, or columns of indentation
  };

  std::vector<std::size_t> room_needed() const;

  std::vector<Item> items_;
  std::string texts_;  // those of the items, end to end
};

}  // namespace aps::print
