// Cuts Prolog text into tokens.
#pragma once

#include <string>
#include <string_view>

namespace prolog {

struct Token {
  enum class Kind {
    Name,
    QuotedName,
    Variable,
    Integer,
    Float,
    DoubleQuoted,
    BackQuoted,
    Punctuation,
    FullStop,
    EndOfText,
    Invalid,
  };

  Kind kind = Kind::EndOfText;
  std::string text;  // without quotes, escapes or radix; for Invalid, what is wrong
  int base = 10;
  std::size_t offset = 0;
  bool after_layout = false;

  bool is(char punctuation) const { return kind == Kind::Punctuation && text[0] == punctuation; }
  bool ends_clause() const { return kind == Kind::FullStop || kind == Kind::EndOfText; }
};

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  // Always moves forward, even over an Invalid token.
  Token next();
  std::size_t offset() const { return offset_; }

 private:
  char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  bool at_end() const { return offset_ >= text_.size(); }
  void take_until(Token& token, std::size_t end);
  bool skip_layout();
  void scan_number(Token& token);
  void scan_digits(Token& token);
  void scan_character_code(Token& token);
  void scan_quoted(Token& token, Token::Kind kind);
  bool scan_escape(std::string& text);

  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace prolog
