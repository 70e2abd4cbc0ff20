// The entries of an interactive session, and what each one answers.
//
// An entry is checked as the end of a program that holds the earlier declarations, and then only
// its own commands run. That program's text has every character at the offset that it has in the
// transcript of the session, so a diagnostic about one can be shown against the other.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "course/repl/entry.h"
#include "interp/evaluate.h"

namespace aps::repl {

struct Reply {
  std::string text;  // the names declared, with their types and values
  std::vector<Diagnostic> diagnostics{};
  std::shared_ptr<const Source> transcript{};  // what the diagnostics are about
  bool failed = false;
};

// It must be a local variable, where the host's collector sees the session's memory.
class Conversation {
 public:
  Conversation(const Dialect& dialect, const interp::Host& host)
      : dialect_(dialect), interaction_(host) {}

  // The edition is open until an entry needs that of 2022.
  const Dialect& dialect() const { return dialect_; }

  // An expression's value is then called `it`. A failure may leave the entry half done, so the
  // caller goes back to a copy of the conversation: see rollback.h.
  Reply enter(const Entry& entry);

  // Runs nothing.
  Reply type_of(const Entry& expression);

 private:
  // A text that is added to the session. `prefix` makes a command of an expression.
  struct Addition {
    const Entry& entry;
    std::string prefix;
  };

  Program parse_with(const Addition& addition);
  std::string type_text_of(const Entry& expression);
  Addition addition_for(const Entry& entry);
  std::string run(const Entry& entry);
  void keep(CheckedProgram checked, const Block& entered);
  std::string describe_type(const Entry& expression);
  template <typename Work>
  Reply reply_from(const Work& work);

  Dialect dialect_;
  interp::Interaction interaction_;
  std::string typed_ = " ";              // the transcript of the entries that were accepted
  std::string declarations_ = "[";       // the same, with blanks for all but their declarations
  std::deque<CheckedProgram> programs_;  // those that a closure may point into

  // About the entry under way
  std::shared_ptr<const Source> transcript_ = std::make_shared<Source>("<repl>", "");
  Range entry_range_;
  std::vector<Diagnostic> notes_;
};

}  // namespace aps::repl
