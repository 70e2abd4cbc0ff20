// A quick and forgiving scanner, for the work done before and after the parser: measuring the
// nesting, and explaining a mistake. It keeps whole what a person sees as one thing, such as
// `my_name` or `<=`, although the grammar has no such token.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "frontend/source.h"

namespace aps {

struct Token {
  enum class Kind : std::uint8_t { Word, Number, Symbol, End };

  Kind kind = Kind::End;
  std::uint32_t offset = 0;
  std::string_view text{};

  Range range() const { return {offset, offset + static_cast<std::uint32_t>(text.size())}; }
  bool is(std::string_view spelling) const { return text == spelling; }
  bool is_any(std::initializer_list<std::string_view> spellings) const {
    return std::ranges::find(spellings, text) != spellings.end();
  }
  bool is_word() const { return kind == Kind::Word; }
  bool is_number() const { return kind == Kind::Number; }
  bool is_end() const { return kind == Kind::End; }
  bool opens() const { return is("(") || is("["); }
  bool closes() const { return is(")") || is("]"); }
  bool touches(const Token& next) const { return range().end == next.offset; }
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text), rest_(text) {}

  // Skips blanks and comments. A comment that is never closed gives `(*`, and then the end.
  Token next();

 private:
  void skip_blanks_and_comments();
  Token take(Token::Kind kind, std::size_t length);

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace aps
