// Streams on top of the C++ ones.
#include "prolog/streams.h"

#include <iostream>
#include <utility>

#include "prolog/syntax/lexer.h"

namespace prolog {

Streams::Streams() {
  *input = Stream(&std::cin);
  *output = Stream(&std::cout);
  by_alias["user_error"] = Stream(&std::cerr);
}

void Stream::write(std::string_view text) { *output_ << text; }

void Stream::flush() { output_->flush(); }

bool Stream::buffer_line() {
  std::string line;
  if (!std::getline(*input_, line)) return false;
  buffer_ += line;
  buffer_ += '\n';
  return true;
}

std::string Stream::take_clause() {
  std::size_t scanned = 0;  // No more text can change the tokens before this.
  do {
    const std::size_t start = scanned;
    Lexer lexer(std::string_view(buffer_).substr(start));
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
      if (token.kind == Token::Kind::FullStop) {
        std::string clause = buffer_.substr(0, start + lexer.offset());
        buffer_.erase(0, clause.size());
        return clause;
      }
      scanned = start + token.offset;
    }
  } while (buffer_line());
  return std::exchange(buffer_, {});
}

}  // namespace prolog
