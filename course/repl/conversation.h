// The entries of an interactive session, and what each one answers.
//
// An APS program reads no input, so a session is one program that grows. Each entry is checked and
// run after those that were accepted, in a process of its own, and only its new output is shown.
// So an entry that fails, loops or is interrupted leaves no trace, and a slow one slows all the
// rest.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "course/run/children.h"
#include "frontend/ast.h"

namespace aps::repl {

struct Reply {
  std::string output;
  std::string errors;  // rendered
};

class Conversation {
 public:
  Conversation(const Dialect& dialect, const run::Limits& limits, bool colour);

  // Whether the text is the start of an entry, and more lines would finish it.
  bool is_unfinished(std::string_view entry) const;

  // Commands, or an expression, whose value is then called `it`.
  Reply enter(std::string_view entry);

  // Runs nothing.
  Reply type_of(std::string_view expression) const;

 private:
  struct Draft {
    std::string commands;  // what the entry adds to the program
    std::string name;      // the last that it declares, if it ends in a declaration,
    std::string type;      // with its type
    bool has_value = false;
  };

  std::shared_ptr<const Source> program_with(std::string_view commands,
                                             std::string_view last = "ECHO 0") const;
  Draft draft_of(std::string_view entry) const;
  std::string expression_type(std::string_view expression) const;
  Program checked_syntax(const std::shared_ptr<const Source>& source) const;
  Reply run_draft(const Draft& draft);

  Dialect dialect_;
  run::Limits limits_;
  bool colour_;
  std::string accepted_;    // each command is followed by `;` and a newline
  std::size_t echoed_ = 0;  // the bytes that those commands print
};

}  // namespace aps::repl
