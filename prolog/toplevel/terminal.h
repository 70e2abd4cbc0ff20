// What the toplevel needs of a terminal. The host provides it, with the line editor of its choice.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace prolog {

class Terminal {
 public:
  virtual ~Terminal() = default;

  // Both give nothing at the end of the input, and throw Interrupted if the user cancels.
  virtual std::optional<std::string> read_line(std::string_view prompt) = 0;
  virtual std::optional<char> read_key() = 0;

  // Adds a query to the history.
  virtual void remember(const std::string& query) = 0;
};

}  // namespace prolog
