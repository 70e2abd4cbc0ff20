// What the input and output built-ins share: finding a stream, options, and text in any form.
#pragma once

#include <sstream>

#include "prolog/builtins/builtins.h"

namespace prolog {

enum class Direction { Input, Output };
enum class Content { Text, Bytes, Any };

// The term '$stream'(Number).
Cell stream_term(Store& store, const Stream& stream);
bool is_stream_term(Store& store, Cell term);
// The open stream that a stream term or an alias names.
StreamHandle require_stream(Machine& machine, Cell name);

// Stands for the name of the current input or output.
constexpr Cell current_stream = 0;
// Also checks that the stream suits the use, and that an input stream may still be read.
StreamHandle require_stream(Machine& machine, Cell name, Direction direction,
                            Content content = Content::Text);

// Many built-ins come in two forms. When `Named`, the first argument is the stream.
template <bool Named>
Cell stream_name(const Cell* arguments) {
  return Named ? arguments[0] : current_stream;
}

struct Option {
  Cell term;
  std::string_view name;
  Cell value;
};
// Each element of the list must be Name(Value) or Name = Value; `domain` names the error if not.
std::vector<Option> require_options(Store& store, Cell list, std::string_view domain);
// The index of the option's value among `choices`.
std::size_t option_choice(Store& store, const Option& option, std::string_view domain,
                          std::initializer_list<std::string_view> choices);
bool option_flag(Store& store, const Option& option, std::string_view domain);

// The text of an atom, a string, a number, or a list of codes or characters. `[]` is empty.
std::string require_any_text(Store& store, Cell term);
// The same, but `[]` is an atom like any other.
std::string require_atomic_text(Store& store, Cell term);

// While it lives, the current output is a new stream that keeps what is written.
class CapturedOutput {
 public:
  explicit CapturedOutput(Streams& streams);
  ~CapturedOutput();
  CapturedOutput(const CapturedOutput&) = delete;
  CapturedOutput& operator=(const CapturedOutput&) = delete;

  std::string text() const { return device_->str(); }

 private:
  Streams& streams_;
  StreamHandle previous_;
  StreamHandle stream_;
  std::ostringstream* device_;  // owned by `stream_`
};

// A sink is atom(A), string(S), codes(Cs), chars(Cs), or one of the last two with a tail.
bool is_sink(Cell term);
bool unify_sink(Store& store, Cell sink, std::string_view text);

// What print/1 writes.
std::string printed_text(Machine& machine, Cell term);
// What write_term/2 writes.
std::string written_text(Machine& machine, Cell term, Cell options);
// What write_canonical/1 writes.
std::string canonical_text(Machine& machine, Cell term);

}  // namespace prolog
