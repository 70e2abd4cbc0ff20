// Streams of characters or bytes, and the table that finds them by number or by alias.
#pragma once

#include <cstdint>
#include <ios>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace prolog {

// How much has been read or written.
struct StreamPosition {
  std::size_t characters = 0;
  std::size_t line = 1;
  std::size_t column = 0;
  std::size_t bytes = 0;

  void advance(std::string_view text);
};

// What reading does once the end of the stream has been delivered.
enum class EofAction { Error, EofCode, Reset };

class Stream {
 public:
  // The C++ stream must outlive this one, unless it is also handed to `own`.
  explicit Stream(std::istream* input) : input_(input) {}
  explicit Stream(std::ostream* output) : output_(output) {}
  void own(std::unique_ptr<std::ios> device) { device_ = std::move(device); }

  bool is_input() const { return input_ != nullptr; }
  bool is_output() const { return output_ != nullptr; }

  void write(std::string_view text);
  // False if some of the text could not be written.
  bool flush();

  // The unread text, at least to the end of its first line, for which it may wait.
  // Empty at the end of the stream. Valid until the stream is next used.
  std::string_view peek();
  // Takes that many bytes of what `peek` gave.
  std::string take(std::size_t bytes);
  // Takes the text up to the next full stop, or to the end. Waits for no line beyond it.
  std::string take_clause();
  // Lets a terminal be read again after an end of file.
  void reset_end();
  bool seek(const StreamPosition& target);

  std::int64_t number = 0;
  std::string file_name;  // empty unless the stream is on a file
  bool appends = false;
  bool is_binary = false;
  bool can_reposition = false;
  bool is_past_end = false;
  EofAction eof_action = EofAction::EofCode;
  StreamPosition position;

 private:
  std::string_view unread() const { return std::string_view(buffer_).substr(taken_); }
  bool buffer_line();

  std::istream* input_ = nullptr;
  std::ostream* output_ = nullptr;
  std::unique_ptr<std::ios> device_;
  std::string buffer_;
  std::size_t taken_ = 0;  // bytes at the start of `buffer_`
};

// Shared, because a goal run in the middle of a write may close the stream.
using StreamHandle = std::shared_ptr<Stream>;

class Streams {
 public:
  enum Standard : std::int64_t { UserInput, UserOutput, UserError };

  Streams();

  Stream& standard(Standard which) { return *by_number.at(which); }
  // Puts another device behind a standard stream.
  void redirect(Standard which, Stream stream);
  StreamHandle add(Stream stream);
  // A standard stream stays. A current stream gives way to the standard one.
  void remove(const StreamHandle& stream);

  std::map<std::int64_t, StreamHandle> by_number;
  std::map<std::string, StreamHandle, std::less<>> by_alias;
  StreamHandle input;
  StreamHandle output;
  bool may_change_files = true;

 private:
  std::int64_t next_number_ = 0;
};

}  // namespace prolog
