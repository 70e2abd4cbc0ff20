// aps repl
#include <csignal>
#include <iostream>

#include "codegen/runtime/host.h"
#include "course/repl/conversation.h"
#include "course/repl/rollback.h"
#include "course/run/run.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/line_editor.h"
#include "driver/session.h"
#include "frontend/encoding.h"

namespace aps::driver {
namespace {

constexpr std::string_view repl_help =
    "Type an expression, or commands, on one line or several. An expression's value is then `it`.\n"
    "  :type EXPRESSION   its type, without running it\n"
    "  :quit              or Ctrl-D\n"
    "  Ctrl-C             drops the entry, or stops and undoes it\n";

class ReplCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override { settings_.declare(arguments); }

  Exit run() override {
    if (LineEditor::is_available()) std::signal(SIGINT, SIG_IGN);
    const repl::Rollback rollback;
    repl::Conversation conversation(settings_.dialect, run::evaluator_host());
    if (LineEditor::is_available()) {
      editor_.emplace("repl");
      print_error(":help says what to type, and Ctrl-D leaves.\n");
    }
    while (const std::optional<Request> request = read_request(conversation.dialect())) {
      if (request->order == ":quit" || request->order == ":q") break;
      if (request->order == ":help") {
        print(repl_help);
      } else if (!request->order.empty() && request->order != ":type") {
        print_error("aps: error: after a colon come only :type, :help and :quit\n");
      } else if (!request->entry.is_empty || !request->order.empty()) {
        repl::Reply reply;
        const auto ending = rollback.attempt([&] { return answer(*request, conversation, reply); });
        print(reply.text);
        if (ending.signal == SIGINT) print_error("\naps: interrupted; the entry is undone\n");
        if (ending.signal == SIGPIPE) std::raise(SIGPIPE);
        if (ending.status == static_cast<int>(Exit::Usage)) return Exit::Usage;
      }
    }
    return Exit::Success;
  }

 private:
  struct Request {
    std::string order;  // such as ":type"; empty for a plain entry
    repl::Entry entry;
  };

  static Request request_of(std::string_view text) {
    const std::size_t start = text.find_first_not_of(" \t");
    if (start == std::string_view::npos || text[start] != ':') return {"", repl::Entry(text)};
    const std::size_t end = std::min(text.find_first_of(" \t\n(", start), text.size());
    return {std::string(text.substr(start, end - start)), repl::Entry(text.substr(end))};
  }

  // The limits hold for each entry, and only then does Ctrl-C end the process.
  bool answer(const Request& request, repl::Conversation& conversation, repl::Reply& reply) const {
    const Session limits(settings_);
    runtime::watch_memory();
    runtime::start_collector();
    if (editor_) std::signal(SIGINT, SIG_DFL);
    reply = request.order.empty() ? conversation.enter(request.entry)
                                  : conversation.type_of(request.entry);
    runtime::flush_output();
    if (editor_) std::signal(SIGINT, SIG_IGN);
    runtime::set_timeout(0);
    for (const Diagnostic& diagnostic : reply.diagnostics) {
      print_error(settings_.render(diagnostic, *reply.transcript));
    }
    const std::string& word = request.entry.typed;
    if (reply.failed && (word == "quit" || word == "exit" || word == "help")) {
      print_error("To leave, type :quit. For help, type :help.\n");
    }
    return !reply.failed;
  }

  LineEditor::Input read_line(std::string_view prompt) {
    if (editor_) return editor_->read_line(prompt);
    std::string line;
    if (!std::getline(std::cin, line)) return {LineEditor::Outcome::EndOfInput, ""};
    if (line.ends_with('\r')) line.pop_back();
    return {LineEditor::Outcome::Entered, decode_text(line)};
  }

  // Nothing at the end of the input. Outside a block, an empty line ends an unfinished entry.
  std::optional<Request> read_request(const Dialect& dialect) {
    std::string text;
    for (bool goes_on = true; goes_on;) {
      const LineEditor::Input line = read_line(text.empty() ? "aps> " : "...> ");
      if (line.outcome == LineEditor::Outcome::Cancelled) {
        print_error("\n");
        return request_of("");
      }
      if (line.outcome == LineEditor::Outcome::EndOfInput) {
        if (text.empty()) return std::nullopt;
        break;
      }
      if (line.text == ":quit") return request_of(line.text);
      const bool is_blank = line.text.find_first_not_of(" \t") == std::string::npos;
      if (is_blank && !request_of(text).entry.is_inside_block) break;
      text += (text.empty() ? "" : "\n") + line.text;
      goes_on = request_of(text).entry.is_unfinished(dialect);
    }
    if (editor_ && !text.empty()) editor_->remember(text);
    return request_of(text);
  }

  Settings settings_;
  std::optional<LineEditor> editor_;
};

}  // namespace

const CommandInfo repl_command{"repl", "Try declarations, statements and expressions one at a time",
                               "aps repl --edition 2022", make_subcommand<ReplCommand>};

}  // namespace aps::driver
