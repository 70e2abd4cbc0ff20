// The tokens of ISO Prolog, with SWI-Prolog's escapes, digit groups and special floats.
#include "prolog/syntax/lexer.h"

#include "prolog/syntax/letters.h"

namespace prolog {

namespace {

constexpr int max_base = 36;

int digit_value(char c) {
  if (is_digit(c)) return c - '0';
  if (c >= 'a' && c <= 'z') return c - 'a' + 10;
  return c >= 'A' && c <= 'Z' ? c - 'A' + 10 : max_base;
}

void reject(Token& token, std::string_view reason) {
  token.kind = Token::Kind::Invalid;
  token.text = reason;
}

}  // namespace

Token Lexer::next() {
  using Kind = Token::Kind;
  Token token;
  const std::size_t start = offset_;
  const bool comments_closed = skip_layout();
  token.offset = offset_;
  token.after_layout = offset_ != start;
  const char first = peek();
  const CharacterClass first_class = class_at(text_, offset_);
  if (!comments_closed) {
    offset_ = text_.size();
    reject(token, "end_of_file_in_block_comment");
  } else if (at_end()) {
    token.kind = Kind::EndOfText;
  } else if (is_digit(first)) {
    scan_number(token);
  } else if (first_class <= CharacterClass::Capital) {
    token.kind = first_class == CharacterClass::Capital ? Kind::Variable : Kind::Name;
    take_until(token, end_of_run(text_, offset_));
  } else if (first_class == CharacterClass::Symbol) {
    take_until(token, end_of_run(text_, offset_));
    const bool is_end = token.text == "." && (at_end() || is_layout(peek()) || peek() == '%');
    token.kind = is_end ? Kind::FullStop : Kind::Name;
  } else if (first == '\'') {
    scan_quoted(token, Kind::QuotedName);
  } else if (first == '"' || first == '`') {
    scan_quoted(token, first == '"' ? Kind::DoubleQuoted : Kind::BackQuoted);
  } else {
    token.text = text_[offset_++];
    token.kind = first == '!' || first == ';' ? Kind::Name : Kind::Punctuation;
    if (std::string_view("!;()[]{},|").find(first) == std::string_view::npos) {
      reject(token, "illegal_character");
    }
  }
  return token;
}

void Lexer::take_until(Token& token, std::size_t end) {
  token.text += text_.substr(offset_, end - offset_);
  offset_ = end;
}

bool Lexer::skip_layout() {
  for (;;) {
    if (class_at(text_, offset_) == CharacterClass::Layout) {
      next_code_point(text_, offset_);
    } else if (peek() == '%') {
      offset_ = std::min(text_.find('\n', offset_), text_.size());
    } else if (peek() == '/' && peek(1) == '*') {
      const std::size_t close = text_.find("*/", offset_ + 2);
      if (close == std::string_view::npos) return false;
      offset_ = close + 2;
    } else {
      return true;
    }
  }
}

void Lexer::scan_digits(Token& token) {
  token.text.clear();
  while (digit_value(peek()) < token.base) {
    token.text += text_[offset_++];
    if (peek() == '_' && digit_value(peek(1)) < token.base) ++offset_;
  }
}

void Lexer::scan_number(Token& token) {
  token.kind = Token::Kind::Integer;
  scan_digits(token);
  if (token.text == "0" && peek() == '\'') return scan_character_code(token);

  int base = 0;
  if (token.text == "0" && peek() == 'x') base = 16;
  if (token.text == "0" && peek() == 'o') base = 8;
  if (token.text == "0" && peek() == 'b') base = 2;
  if (token.text.size() <= 2 && peek() == '\'') base = std::stoi(token.text);
  if (base >= 2 && base <= max_base && digit_value(peek(1)) < base) {
    ++offset_;
    token.base = base;
    return scan_digits(token);
  }

  const auto take_part = [&](std::size_t prefix) {
    token.kind = Token::Kind::Float;
    take_until(token, offset_ + prefix);
    while (is_digit(peek())) token.text += text_[offset_++];
  };
  if (peek() == '.' && is_digit(peek(1))) take_part(1);
  const std::string_view suffix = text_.substr(offset_, 3);
  if ((token.text == "1.0" && suffix == "Inf") || (token.text == "1.5" && suffix == "NaN")) {
    token.text = suffix;
    offset_ += suffix.size();
    return;
  }
  const std::size_t exponent = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
  if ((peek() == 'e' || peek() == 'E') && is_digit(peek(exponent))) take_part(exponent);
}

void Lexer::scan_character_code(Token& token) {
  ++offset_;
  if (at_end()) return reject(token, "end_of_file");
  std::string escaped;
  std::size_t start = 0;
  if (peek() == '\'' && peek(1) == '\'') ++offset_;
  if (peek() != '\\') {
    token.text = std::to_string(next_code_point(text_, offset_));
  } else if (scan_escape(escaped) && !escaped.empty()) {
    token.text = std::to_string(next_code_point(escaped, start));
  } else {
    reject(token, "undefined_char_escape");
  }
}

void Lexer::scan_quoted(Token& token, Token::Kind kind) {
  token.kind = kind;
  const char quote = text_[offset_++];
  bool escapes_valid = true;
  while (peek() != quote || peek(1) == quote) {
    if (at_end()) return reject(token, "end_of_file_in_quoted");
    if (peek() == '\\') {
      escapes_valid = scan_escape(token.text) && escapes_valid;
    } else {
      token.text += peek();
      offset_ += peek() == quote ? 2 : 1;
    }
  }
  ++offset_;
  if (!escapes_valid) reject(token, "undefined_char_escape");
}

bool Lexer::scan_escape(std::string& text) {
  constexpr std::string_view letters = "abfnrtves\\'\"`";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\x1b \\'\"`";
  ++offset_;
  if (at_end()) return false;
  const char first = peek();
  if (!is_digit(first)) ++offset_;
  if (first == '\r' && peek() == '\n') ++offset_;
  if (first == '\n' || first == '\r') return true;
  if (first == 'c') {
    while (is_layout(peek())) ++offset_;
    return true;
  }
  if (const std::size_t found = letters.find(first); found != std::string_view::npos) {
    text += meanings[found];
    return true;
  }
  const bool is_unicode = first == 'u' || first == 'U';
  if (!is_unicode && first != 'x' && !is_digit(first)) return false;
  const int base = is_digit(first) ? 8 : 16;
  const std::size_t width = first == 'u' ? 4 : 8;
  std::size_t digits = 0;
  char32_t code = 0;
  for (; digit_value(peek()) < base && (!is_unicode || digits < width); ++digits) {
    code = std::min<char32_t>(code * base + digit_value(text_[offset_++]), max_code_point + 1);
  }
  if (!is_unicode && peek() == '\\') ++offset_;
  if (digits == 0 || (is_unicode && digits != width) || code > max_code_point) return false;
  append_utf8(text, code);
  return true;
}

}  // namespace prolog
