// Reads lines and single keys from the terminal, with libedit's editing and history.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

struct editline;
struct history;

namespace aps::driver {

class LineEditor {
 public:
  enum class Outcome : std::uint8_t { Entered, Cancelled, EndOfInput };  // Enter, Ctrl-C, Ctrl-D

  struct Input {
    Outcome outcome;
    std::string text;  // a line without its newline, or one key
  };

  // Whether standard input is a terminal. Make no LineEditor otherwise.
  static bool is_available();

  // The history is kept between runs in $XDG_STATE_HOME/aps/NAME-history, if it can be written.
  explicit LineEditor(std::string_view name);
  ~LineEditor();
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  // While these wait, Ctrl-C cancels them and does not reach the caller's handler of SIGINT.
  Input read_line(std::string_view prompt);
  static Input read_key();  // not echoed

  // Adds an entry to the history.
  void remember(const std::string& entry);

 private:
  static char* prompt_of(editline* editor);

  std::filesystem::path history_file_;  // empty if there is nowhere to keep it
  std::string prompt_;
  struct history* history_;
  editline* editor_;
};

}  // namespace aps::driver
