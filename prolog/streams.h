// Text streams, and the table that finds them by name.
#pragma once

#include <iosfwd>
#include <map>
#include <string>
#include <string_view>

namespace prolog {

class Stream {
 public:
  Stream() = default;
  explicit Stream(std::istream* input) : input_(input) {}
  explicit Stream(std::ostream* output) : output_(output) {}

  bool is_input() const { return input_ != nullptr; }
  bool is_output() const { return output_ != nullptr; }

  void write(std::string_view text);
  void flush();
  // Takes the text up to the next full stop, or to the end. Waits for no line beyond it.
  std::string take_clause();

 private:
  bool buffer_line();

  std::istream* input_ = nullptr;
  std::ostream* output_ = nullptr;
  std::string buffer_;  // read from `input_`, and not yet taken
};

struct Streams {
  Streams();

  std::map<std::string, Stream, std::less<>> by_alias;
  Stream* input = &by_alias["user_input"];
  Stream* output = &by_alias["user_output"];
};

}  // namespace prolog
