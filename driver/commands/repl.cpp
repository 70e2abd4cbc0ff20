// aps repl
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "course/repl/conversation.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/line_editor.h"
#include "driver/settings.h"
#include "frontend/encoding.h"

namespace aps::driver {
namespace {

class ReplCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    settings_.declare_dialect(arguments);
    settings_.declare_limits(arguments);
  }

  Exit run() override {
    repl::Conversation conversation(
        settings_.dialect,
        {.seconds = settings_.timeout_seconds, .memory_bytes = settings_.memory_bytes()},
        settings_.colours(STDERR_FILENO));
    if (LineEditor::is_available()) {
      editor_.emplace("repl");
      std::signal(SIGINT, SIG_IGN);  // Ctrl-C ends the entry's own process only
      print(":help says what to type, and Ctrl-D leaves.\n");
    }
    for (auto entry = read_entry(conversation); entry && *entry != ":quit";
         entry = read_entry(conversation)) {
      if (is_blank(*entry)) continue;
      if (editor_) editor_->remember(*entry);
      const repl::Reply reply = answer(conversation, *entry);
      print(reply.output);
      print_error(reply.errors);
    }
    return Exit::Success;
  }

 private:
  static bool is_blank(const std::string& text) {
    return text.find_first_not_of(" \t\r\n") == std::string::npos;
  }

  static repl::Reply answer(repl::Conversation& conversation, const std::string& entry) {
    if (entry.starts_with(":type ")) return conversation.type_of(entry.substr(entry.find(' ')));
    if (!entry.starts_with(':')) return conversation.enter(entry);
    return {
        "Type a declaration, a statement or an expression, on one line or several.\n"
        "An empty line ends an unfinished entry. Also: :type EXPRESSION, :help, :quit\n",
        ""};
  }

  LineEditor::Input read_line(std::string_view prompt) {
    if (editor_) return editor_->read_line(prompt);
    std::string line;
    if (!std::getline(std::cin, line)) return {LineEditor::Outcome::EndOfInput, ""};
    return {LineEditor::Outcome::Entered, line};
  }

  // Nothing at the end of the input.
  std::optional<std::string> read_entry(const repl::Conversation& conversation) {
    for (std::string entry;; entry += '\n') {
      const LineEditor::Input line = read_line(entry.empty() ? "aps> " : "...> ");
      if (line.outcome == LineEditor::Outcome::Cancelled) return "";
      if (line.outcome == LineEditor::Outcome::EndOfInput) {
        return entry.empty() ? std::nullopt : std::optional(entry);
      }
      entry += decode_text(line.text);
      if (is_blank(line.text) || entry.starts_with(':') || !conversation.is_unfinished(entry))
        return entry;
    }
  }

  Settings settings_;
  std::optional<LineEditor> editor_;
};

}  // namespace

const CommandInfo repl_command{"repl", "Try declarations, statements and expressions one at a time",
                               "aps repl --edition 2022", make_subcommand<ReplCommand>};

}  // namespace aps::driver
