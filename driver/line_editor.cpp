// The only file that calls libedit.
#include "driver/line_editor.h"

#include <histedit.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>

namespace aps::driver {
namespace {

constexpr int history_entries = 1000;

// Creates the file's folder too.
std::filesystem::path history_file_for(std::string_view name) {
  std::filesystem::path folder;
  if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state != '\0') {
    folder = std::filesystem::path(state) / "aps";
  } else if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
    folder = std::filesystem::path(home) / ".local/state/aps";
  } else {
    return {};
  }
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  return error ? std::filesystem::path() : folder / (std::string(name) + "-history");
}

// While it lives, SIGINT does nothing but make a blocked read fail with EINTR.
class InterruptibleRead {
 public:
  InterruptibleRead() {
    struct sigaction action{};
    action.sa_handler = [](int) {};
    sigaction(SIGINT, &action, &previous_);
  }
  ~InterruptibleRead() { sigaction(SIGINT, &previous_, nullptr); }
  InterruptibleRead(const InterruptibleRead&) = delete;
  InterruptibleRead& operator=(const InterruptibleRead&) = delete;

 private:
  struct sigaction previous_{};
};

}  // namespace

bool LineEditor::is_available() { return isatty(STDIN_FILENO) != 0; }

LineEditor::LineEditor(std::string_view name)
    : history_file_(history_file_for(name)), history_(history_init()) {
  // Our texts are UTF-8 whatever the locale, and libedit drops what the locale cannot decode.
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::setlocale(LC_CTYPE, "");
  editor_ = el_init("aps", stdin, isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr);
  if (editor_ == nullptr || history_ == nullptr) throw std::bad_alloc();

  HistEvent event;
  history(history_, &event, H_SETSIZE, history_entries);
  history(history_, &event, H_SETUNIQUE, 1);
  if (!history_file_.empty()) history(history_, &event, H_LOAD, history_file_.c_str());

  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_PROMPT, prompt_of);
  el_set(editor_, EL_HIST, history, history_);
  el_set(editor_, EL_SIGNAL, 1);  // restores the terminal on Ctrl-Z, and follows its size
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\033[3~", "ed-delete-next-char", nullptr);
  el_source(editor_, nullptr);  // the user's ~/.editrc
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(history_);
}

char* LineEditor::prompt_of(editline* editor) {
  void* self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return static_cast<LineEditor*>(self)->prompt_.data();
}

LineEditor::Input LineEditor::read_line(std::string_view prompt) {
  prompt_ = prompt;
  const InterruptibleRead interruptible;
  int length = 0;
  const char* line = el_gets(editor_, &length);
  if (line == nullptr) {
    return {length < 0 && errno == EINTR ? Outcome::Cancelled : Outcome::EndOfInput, ""};
  }
  std::string text = line;
  if (text.ends_with('\n')) text.pop_back();
  return {Outcome::Entered, std::move(text)};
}

LineEditor::Input LineEditor::read_key() {
  termios usual{};
  if (tcgetattr(STDIN_FILENO, &usual) != 0) return {Outcome::EndOfInput, ""};
  termios raw = usual;
  raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  cc_t key = 0;
  const bool has_key = read(STDIN_FILENO, &key, 1) == 1;
  tcsetattr(STDIN_FILENO, TCSANOW, &usual);
  if (!has_key || key == usual.c_cc[VEOF]) return {Outcome::EndOfInput, ""};
  if (key == usual.c_cc[VINTR]) return {Outcome::Cancelled, ""};
  return {Outcome::Entered, std::string(1, static_cast<char>(key))};
}

void LineEditor::remember(const std::string& entry) {
  HistEvent event;
  history(history_, &event, H_ENTER, entry.c_str());
  // Saved at once, since a limit may end the process without unwinding.
  if (!history_file_.empty()) history(history_, &event, H_SAVE, history_file_.c_str());
}

}  // namespace aps::driver
