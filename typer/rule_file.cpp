#include "typer/rule_file.h"

#include <string>

#include "embedded/typer_prolog.h"

namespace aps {
namespace {

// The name in the run of comment lines that ends where the clause at `offset` starts.
std::string_view name_above(std::string_view text, std::size_t offset) {
  std::size_t end = text.rfind('\n', offset);
  while (end != std::string_view::npos && end > 0) {
    const std::size_t previous_end = text.rfind('\n', end - 1);
    const std::size_t begin = previous_end + 1;
    const std::string_view line = text.substr(begin, end - begin);
    if (!line.starts_with('%')) break;
    if (line.starts_with("% (")) return line.substr(3, line.find(')') - 3);
    end = previous_end;
  }
  return {};
}

}  // namespace

void read_rules(prolog::Engine& engine, std::string_view text, embedded::Files files,
                const std::function<void(const Rule&)>& visit) {
  engine.read_clauses(text, [&](const prolog::SourceClause& clause) {
    const prolog::Term term = clause.term;
    if (term.is(":-", 2)) {
      visit({name_above(text, clause.offset), term.argument(0), term.argument(1)});
    } else if (!term.is(":-", 1)) {
      visit({name_above(text, clause.offset), term, engine.atom("true")});
    } else if (const prolog::Term goal = term.argument(0); goal.is("include", 1)) {
      const std::string name = std::string(goal.argument(0).name()) + ".pl";
      read_rules(engine, embedded::find(files, name).value(), files, visit);
    } else {
      engine.solve(goal);
    }
  });
}

embedded::Files typer_files() { return embedded::typer_prolog(); }

}  // namespace aps
