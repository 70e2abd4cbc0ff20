// Streams on top of the C++ ones. Input is buffered a line at a time, which suits a terminal.
#include "prolog/streams.h"

#include <iostream>

#include "prolog/syntax/lexer.h"

namespace prolog {

void StreamPosition::advance(std::string_view text) {
  constexpr std::size_t tab_width = 8;
  bytes += text.size();
  for (const char byte : text) {
    if ((byte & 0xC0) == 0x80) continue;  // It continues a UTF-8 character.
    ++characters;
    if (byte == '\n') ++line;
    if (byte == '\n' || byte == '\r') {
      column = 0;
    } else {
      column += byte == '\t' ? tab_width - column % tab_width : 1;
    }
  }
}

void Stream::write(std::string_view text) {
  *output_ << text;
  position.advance(text);
}

bool Stream::flush() { return output_->flush().good(); }

bool Stream::buffer_line() {
  std::string line;
  if (!std::getline(*input_, line)) return false;
  buffer_.erase(0, taken_);
  taken_ = 0;
  buffer_ += line;
  if (!input_->eof()) buffer_ += '\n';
  return true;
}

std::string_view Stream::peek() {
  if (unread().empty()) buffer_line();
  return unread();
}

std::string Stream::take(std::size_t bytes) {
  std::string text(unread().substr(0, bytes));
  taken_ += text.size();
  position.advance(text);
  return text;
}

std::string Stream::take_clause() {
  std::size_t scanned = 0;  // No more text can change the tokens before this.
  do {
    const std::size_t start = scanned;
    Lexer lexer(unread().substr(start));
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
      if (token.kind == Token::Kind::FullStop) return take(start + lexer.offset());
      scanned = start + token.offset;
    }
  } while (buffer_line());
  return take(unread().size());
}

void Stream::reset_end() {
  is_past_end = false;
  input_->clear();
}

bool Stream::seek(const StreamPosition& target) {
  const auto offset = static_cast<std::streamoff>(target.bytes);
  if (is_input()) reset_end();
  if (is_input() ? input_->seekg(offset).fail() : output_->seekp(offset).fail()) return false;
  taken_ = buffer_.size();
  position = target;
  return true;
}

Streams::Streams() {
  input = by_alias["user_input"] = add(Stream(&std::cin));
  output = by_alias["user_output"] = add(Stream(&std::cout));
  by_alias["user_error"] = add(Stream(&std::cerr));
  input->eof_action = EofAction::Reset;
  for (const Standard which : {UserOutput, UserError}) standard(which).appends = true;
}

void Streams::redirect(Standard which, Stream stream) {
  Stream& replaced = standard(which);
  stream.number = which;
  stream.appends = replaced.appends;
  stream.eof_action = replaced.eof_action;
  replaced = std::move(stream);
}

StreamHandle Streams::add(Stream stream) {
  const std::int64_t number = stream.number = next_number_++;
  return by_number[number] = std::make_shared<Stream>(std::move(stream));
}

void Streams::remove(const StreamHandle& stream) {
  if (stream->number <= UserError) return;
  std::erase_if(by_alias, [&](const auto& entry) { return entry.second == stream; });
  by_alias.try_emplace("user_input", by_number.at(UserInput));
  by_alias.try_emplace("user_output", by_number.at(UserOutput));
  by_alias.try_emplace("user_error", by_number.at(UserError));
  by_number.erase(stream->number);
  if (input == stream) input = by_alias.at("user_input");
  if (output == stream) output = by_alias.at("user_output");
}

}  // namespace prolog
