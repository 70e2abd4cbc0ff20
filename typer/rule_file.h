// Reads files of named rules. A rule is a clause, and its name opens the comment just above it:
//
//   % (NUM) A number is an integer.
//   expr(_, num(_), int).
#pragma once

#include <functional>
#include <string_view>

#include "cmake/embedded_file.h"
#include "prolog/engine.h"

namespace aps {

struct Rule {
  std::string_view name;  // empty for a clause that only helps the rules
  prolog::Term head;
  prolog::Term body;  // `true` for a fact
};

// Calls `visit` on each clause of `text`, in order; the terms last for that call only. Follows
// `:- include(NAME)` among `files`, and runs the other directives.
void read_rules(prolog::Engine& engine, std::string_view text, embedded::Files files,
                const std::function<void(const Rule&)>& visit);

// The typing rules and their helpers, as they are in typer/.
embedded::Files typer_files();

}  // namespace aps
