#include "frontend/syntax/tokens.h"

#include "frontend/encoding.h"
#include "frontend/syntax/blanks.h"

namespace aps {
namespace {

bool is_decimal_digit(char32_t code) { return code >= '0' && code <= '9'; }

// Latin letters and their accents, digits and `_`.
bool may_be_in_word(char32_t code) {
  if (code < 0x80) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_' ||
           is_decimal_digit(code);
  }
  const bool is_accented_letter = code >= U'À' && code <= U'ɏ' && code != U'×' && code != U'÷';
  const bool is_combining_accent = code >= 0x300 && code <= 0x36F;
  return is_accented_letter || is_combining_accent;
}

std::size_t end_of_run(std::string_view text, std::size_t from, bool (*belongs)(char32_t)) {
  while (from < text.size()) {
    // Nearly all of a program is ASCII, which needs no decoding.
    const auto byte = static_cast<unsigned char>(text[from]);
    const bool is_ascii = byte < 0x80;
    if (!belongs(is_ascii ? byte : first_code_point(text.substr(from)))) break;
    from += is_ascii ? 1 : first_character(text.substr(from)).size();
  }
  return from;
}

std::size_t symbol_length(std::string_view text) {
  for (const std::string_view pair :
       {"->", "(*", "*)", "//", "/*", "--", "==", "!=", "<>", "<=", ">=", "&&", "||", ":=", "=>"}) {
    if (text.front() == pair.front() && text.starts_with(pair)) return pair.size();
  }
  return first_character(text).size();
}

}  // namespace

Token Scanner::next() {
  skip_blanks_and_comments();
  if (rest_.empty()) return take(Token::Kind::End, 0);
  if (rest_.starts_with("(*")) {
    const Token unclosed = take(Token::Kind::Symbol, 2);
    rest_.remove_prefix(rest_.size());
    return unclosed;
  }
  const std::size_t sign = rest_.starts_with('-') ? 1 : 0;
  if (const std::size_t end = end_of_run(rest_, sign, is_decimal_digit); end > sign) {
    return take(Token::Kind::Number, end);
  }
  if (const std::size_t end = end_of_run(rest_, 0, may_be_in_word); end > 0) {
    return take(Token::Kind::Word, end);
  }
  return take(Token::Kind::Symbol, symbol_length(rest_));
}

void Scanner::skip_blanks_and_comments() {
  while (true) {
    while (const std::size_t length = blank_length(rest_)) rest_.remove_prefix(length);
    if (!rest_.starts_with("(*")) return;
    const std::size_t closer = rest_.find("*)", 2);
    if (closer == std::string_view::npos) return;
    rest_.remove_prefix(closer + 2);
  }
}

Token Scanner::take(Token::Kind kind, std::size_t length) {
  const Token token{kind, static_cast<std::uint32_t>(text_.size() - rest_.size()),
                    rest_.substr(0, length)};
  rest_.remove_prefix(length);
  return token;
}

}  // namespace aps
