// A piece of APS with holes, and the places of a program where it matches.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/ast.h"

namespace aps::patterns {

struct BadPattern : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct PatternToken {
  enum class Kind : std::uint8_t { Word, Number, Hole, Punctuation };

  Kind kind = Kind::Word;
  std::string text;    // of a hole: `?x`, or `?xs...`
  std::string before;  // the blanks and comments since the previous token

  bool is_anonymous() const { return text == "?_" || text == "?_..."; }
};

struct Match {
  Range range;
  std::vector<Range> bindings;  // for each of Pattern::holes; empty for an empty sequence
};

class Pattern {
 public:
  // Throws BadPattern.
  explicit Pattern(std::string_view text);

  const std::vector<PatternToken>& tokens() const { return tokens_; }
  // The named holes, in the order of their first use.
  const std::vector<std::string>& holes() const { return holes_; }
  bool spells(std::string_view word) const;

  // In the order of the text, a match before those inside it.
  std::vector<Match> find_in(const Program& program) const;

 private:
  std::vector<PatternToken> tokens_;
  std::vector<std::string> holes_;
};

// The text with each run of blanks as one space.
std::string on_one_line(std::string_view text);

}  // namespace aps::patterns
