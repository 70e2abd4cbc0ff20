// The stream of tokens that the parser reads. ANTLR's own spends 150 bytes on a token; this, 24.
#pragma once

#include <Token.h>
#include <TokenSource.h>
#include <TokenStream.h>
#include <misc/Interval.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "frontend/source.h"

namespace aps {

inline Range range_of(const antlr4::Token& token) {
  return {static_cast<std::uint32_t>(token.getStartIndex()),
          static_cast<std::uint32_t>(token.getStopIndex() + 1)};
}

// A type and a place. Text, lines and columns are the Source's business, and are left empty.
class SmallToken final : public antlr4::Token {
 public:
  explicit SmallToken(const antlr4::Token& token)
      : type_(token.getType()), range_(range_of(token)) {}

  std::size_t getType() const override { return type_; }
  std::size_t getStartIndex() const override { return range_.begin; }
  std::size_t getStopIndex() const override { return std::size_t{range_.end} - 1; }

  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  std::size_t getTokenIndex() const override { return INVALID_INDEX; }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() const override { return 0; }
  std::string getText() const override { return {}; }
  std::string toString() const override { return {}; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }

 private:
  std::size_t type_;
  Range range_;
};

// Asks the lexer for a token only when the parser looks at it, and sets the comments aside.
class TokenList final : public antlr4::TokenStream {
 public:
  explicit TokenList(antlr4::TokenSource& lexer) : lexer_(lexer) {}

  const std::vector<Range>& comments() const { return comments_; }

  // 1 is the next token, and -1 the last one consumed.
  antlr4::Token* LT(ssize_t distance) override {
    if (distance == 1) return current_ != nullptr ? current_ : current_ = get(next_);
    const ssize_t position = static_cast<ssize_t>(next_) + (distance > 0 ? distance - 1 : distance);
    return position < 0 ? nullptr : get(static_cast<std::size_t>(position));
  }
  std::size_t LA(ssize_t distance) override { return LT(distance)->getType(); }

  antlr4::Token* get(std::size_t position) const override {
    while (tokens_.size() <= position) {
      const auto token = lexer_.nextToken();
      if (token->getChannel() == antlr4::Token::DEFAULT_CHANNEL) {
        tokens_.emplace_back(*token);
      } else {
        comments_.push_back(range_of(*token));
      }
    }
    return &tokens_[position];
  }

  void consume() override { seek(next_ + 1); }
  std::size_t index() override { return next_; }
  void seek(std::size_t position) override {
    next_ = position;
    current_ = nullptr;
  }
  std::size_t size() override { return tokens_.size(); }
  antlr4::TokenSource* getTokenSource() const override { return &lexer_; }

  // Every token is kept, so there is nothing to mark.
  ssize_t mark() override { return 0; }
  void release(ssize_t) override {}

  // Only ANTLR's own messages would use these.
  std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval&) override { return {}; }
  std::string getText(antlr4::RuleContext*) override { return {}; }
  std::string getText(antlr4::Token*, antlr4::Token*) override { return {}; }

 private:
  antlr4::TokenSource& lexer_;
  mutable std::deque<SmallToken> tokens_;
  mutable std::vector<Range> comments_;
  std::size_t next_ = 0;
  antlr4::Token* current_ = nullptr;  // the token at next_, once the parser has looked at it
};

}  // namespace aps
