// Turns the editor's outcomes and SIGINT into what the Prolog engine expects.
#include "driver/prolog_terminal.h"

#include <atomic>
#include <csignal>
#include <iostream>

namespace aps::driver {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<prolog::Engine*> engine_to_interrupt = nullptr;

std::optional<std::string> entered_text(LineEditor::Input input) {
  if (input.outcome == LineEditor::Outcome::Cancelled) throw prolog::Interrupted{};
  if (input.outcome == LineEditor::Outcome::EndOfInput) return std::nullopt;
  return std::move(input.text);
}

}  // namespace

PrologTerminal::~PrologTerminal() {
  if (previous_handler_) std::signal(SIGINT, *previous_handler_);
}

void PrologTerminal::send_interrupts_to(prolog::Engine& engine) {
  engine_to_interrupt = &engine;
  // Engine::interrupt only sets atomic flags.
  // NOLINTNEXTLINE(bugprone-signal-handler)
  previous_handler_ = std::signal(SIGINT, [](int) { engine_to_interrupt.load()->interrupt(); });
}

std::optional<std::string> PrologTerminal::read_line(std::string_view prompt) {
  std::cout.flush();
  return entered_text(editor().read_line(prompt));
}

std::optional<char> PrologTerminal::read_key() {
  const std::optional<std::string> key = entered_text(LineEditor::read_key());
  return key ? std::optional(key->front()) : std::nullopt;
}

}  // namespace aps::driver
