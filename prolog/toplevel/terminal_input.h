// A terminal as an input stream, which prompts for each line that it needs.
#pragma once

#include <istream>
#include <streambuf>
#include <string>

#include "prolog/toplevel/terminal.h"

namespace prolog {

class TerminalInput : private std::streambuf {
 public:
  explicit TerminalInput(Terminal& terminal);

  std::istream& stream() { return stream_; }

  // The lines read between these two calls are a query, and become one entry of the history.
  // Any other line is for the running program.
  void begin_query(std::string prompt);
  void end_query();
  bool is_in_query() const { return !query_prompt_.empty(); }
  void set_program_prompt(std::string_view prompt) { program_prompt_ = prompt; }

  // Whether the user has ended the input since the last reset.
  bool has_ended() const { return has_ended_; }
  // Drops what is left of the line, and forgets that the input ended.
  void reset();

 private:
  int_type underflow() override;
  std::string_view prompt() const;

  Terminal& terminal_;
  std::istream stream_{this};
  std::string line_;
  std::string program_prompt_ = "|: ";
  std::string query_prompt_;  // empty outside a query
  std::string query_;
  bool has_ended_ = false;
};

}  // namespace prolog
