// Chooses the prompt of each line, and gathers the lines of a query for the history.
#include "prolog/toplevel/terminal_input.h"

#include <utility>

namespace prolog {

TerminalInput::TerminalInput(Terminal& terminal) : terminal_(terminal) {
  stream_.exceptions(std::ios::badbit);  // or the stream would swallow Interrupted
}

void TerminalInput::begin_query(std::string prompt) {
  query_prompt_ = std::move(prompt);
  query_.clear();
}

void TerminalInput::end_query() {
  if (!query_.empty()) terminal_.remember(query_);
  begin_query("");
}

void TerminalInput::reset() {
  setg(nullptr, nullptr, nullptr);
  stream_.clear();
  has_ended_ = false;
}

std::string_view TerminalInput::prompt() const {
  if (query_prompt_.empty()) return program_prompt_;
  return query_.empty() ? std::string_view(query_prompt_) : "|    ";
}

TerminalInput::int_type TerminalInput::underflow() {
  const std::optional<std::string> line = has_ended_ ? std::nullopt : terminal_.read_line(prompt());
  if (!line) {
    has_ended_ = true;
    return traits_type::eof();
  }
  if (!query_prompt_.empty() && line->find_first_not_of(" \t") != std::string::npos) {
    // One line is easier to edit, but a comment must still end where it did.
    if (!query_.empty()) query_ += query_.find('%') == std::string::npos ? ' ' : '\n';
    query_ += *line;
  }
  line_ = *line + '\n';
  setg(line_.data(), line_.data(), line_.data() + line_.size());
  return traits_type::to_int_type(line_.front());
}

}  // namespace prolog
