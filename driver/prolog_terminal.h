// The terminal of the Prolog toplevel: a LineEditor, and Ctrl-C.
#pragma once

#include "driver/line_editor.h"
#include "prolog/engine.h"
#include "prolog/toplevel/terminal.h"

namespace aps::driver {

class PrologTerminal : public prolog::Terminal {
 public:
  ~PrologTerminal() override;

  // Until this object ends, Ctrl-C interrupts the engine rather than the process.
  void send_interrupts_to(prolog::Engine& engine);

  std::optional<std::string> read_line(std::string_view prompt) override;
  std::optional<char> read_key() override;
  void remember(const std::string& query) override { editor().remember(query); }

 private:
  // Made on first use, so that a run that reads nothing leaves the terminal alone.
  LineEditor& editor() { return editor_ ? *editor_ : editor_.emplace("prolog"); }

  std::optional<LineEditor> editor_;
  std::optional<void (*)(int)> previous_handler_;
};

}  // namespace aps::driver
