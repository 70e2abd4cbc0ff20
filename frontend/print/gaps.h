// What the AST leaves out: the comments and empty lines between one token and the next.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source.h"

namespace aps::print {

struct Comment {
  std::string text;  // its lines end in LF
  bool after_empty_line = false;
};

// The printer leaves each comment in its class, which is why formatting twice changes nothing.
struct Gap {
  std::vector<Comment> trailing;  // they end the line of the token before
  std::vector<Comment> own_line;
  std::vector<Comment> leading;     // they share the line of the token after
  bool ends_in_empty_line = false;  // just before `leading` and that token
};

// Reads the gaps of a text that parses, in order. Past its end, every gap is empty.
class GapReader {
 public:
  GapReader(std::string_view text, std::span<const Range> comments)
      : text_(text), comments_(comments) {}

  // The gap before the next token, which is skipped.
  Gap next();

 private:
  std::size_t skip_blanks();
  void skip_token();

  std::string_view text_;
  std::span<const Range> comments_;  // those not read yet
  std::size_t offset_ = 0;
};

}  // namespace aps::print
