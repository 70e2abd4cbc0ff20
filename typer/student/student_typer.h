// Runs a student's typer by the course's protocol: `main_stdin` reads a program's term from
// standard input, prints ok or ko, and halts with 0 or 1. The typer cannot write to any file.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace aps {

struct StudentTyper {
  std::string path;
  std::size_t memory_limit = 0;
};

struct StudentAnswer {
  std::optional<bool> well_typed;  // none if the typer broke the protocol,
  std::string trouble;             // in this way
  std::string messages;            // its warnings and errors, from loading and running
};

// Throws std::bad_alloc if the typer runs out of memory.
StudentAnswer ask(const StudentTyper& typer, const std::string& term_text);

// Runs it again, watched. Gives the deepest goal that failed, then its callers that failed with it.
std::vector<std::string> deepest_failure(const StudentTyper& typer, const std::string& term_text);

}  // namespace aps
