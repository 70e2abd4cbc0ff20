// Builds a Document from a program's tokens, and puts each comment back between the same two.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

#include "frontend/ast.h"
#include "frontend/print/document.h"
#include "frontend/print/gaps.h"

namespace aps::print {

// The caller writes every token of the program, in order. A comment that ends a line goes outside
// the groups on either side of it, so that it breaks neither.
class TokenWriter {
 public:
  explicit TokenWriter(const Program& program)
      : gaps_(program.source ? program.source->text() : "", program.comments), gap_(gaps_.next()) {}

  void token(std::string_view text);
  void space() { document_.space(); }
  void line();
  void new_line();

  // Writes the comments before the next token now, at this indentation. An empty line is kept
  // between comments, and where these say so: before the first, and after the last.
  struct EmptyLines {
    bool before = false;
    bool after = false;
  };
  void comments(EmptyLines keep);

  template <typename Contents>
  void group(const Contents& contents) {
    comments({});
    document_.begin_group();
    contents();
    document_.end_group();
  }

  template <typename Contents>
  void indented(std::size_t columns, const Contents& contents) {
    document_.indent(columns);
    contents();
    document_.dedent();
  }

  template <typename Contents>
  void aligned(std::size_t columns, const Contents& contents) {
    document_.align(columns);
    contents();
    document_.dedent();
  }

  // Adds the comments that follow the last token.
  Document finish() &&;

 private:
  GapReader gaps_;
  Gap gap_;  // what is not written yet of the gap before the next token
  Document document_;
};

}  // namespace aps::print
