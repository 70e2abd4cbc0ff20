#include "driver/student_check.h"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <utility>

#include "driver/console.h"
#include "typer/check.h"
#include "typer/term.h"

namespace aps::driver {
namespace {

constexpr std::size_t callers_shown = 6;

}  // namespace

StudentCheck::StudentCheck(StudentTyper typer) : typer_(std::move(typer)) {
  if (!std::ifstream(typer_.path) || std::filesystem::is_directory(typer_.path)) {
    throw Failure({.code = Code::CannotRead,
                   .message = fmt::format("cannot read the rules in `{}`", typer_.path)});
  }
}

Exit StudentCheck::judge(Session& session, std::optional<bool>& verdict) {
  Program program = session.parse();
  const std::string term = to_term_text(program);
  const std::string& file = session.source().name();

  const StudentAnswer answer = ask(typer_, term);
  if (answer.messages != last_messages_) print_error(last_messages_ = answer.messages);
  if (!answer.well_typed) {
    print_error(fmt::format("{}: error: {} answered neither ok nor ko: {}\n", file, typer_.path,
                            answer.trouble));
    explain_refusal(session, term);
    return Exit::Failed;
  }
  verdict = answer.well_typed;
  if (!*answer.well_typed) explain_refusal(session, term);

  const auto differ = [&](std::string_view theirs, std::string_view ours) {
    print_error(
        fmt::format("{}: error: the verdicts differ: {} says {}, and the reference says {}\n", file,
                    typer_.path, theirs, ours));
    return Exit::Failed;
  };
  try {
    check_types(std::move(program), typer_.memory_limit);
    return *answer.well_typed ? Exit::Success : differ("ko", "ok");
  } catch (const Failure& reference) {
    if (!*answer.well_typed) return Exit::Type;
    differ("ok", "ko");
    session.report(reference);
    return Exit::Failed;
  }
}

void StudentCheck::explain_refusal(const Session& session, const std::string& term) const {
  const std::vector<std::string> goals = deepest_failure(typer_, term);
  if (goals.empty()) return;
  std::string text = fmt::format("{}: note: the deepest goal that failed in {} is\n    {}\n",
                                 session.source().name(), typer_.path, goals.front());
  // Of a predicate that recurses down a list, the first call says the most.
  const auto name = [&](std::size_t i) { return goals[i].substr(0, goals[i].find('(')); };
  for (std::size_t i = 1, shown = 0; i < goals.size() && shown < callers_shown; ++i) {
    if (i + 1 < goals.size() && name(i) == name(i - 1) && name(i) == name(i + 1)) continue;
    text += fmt::format("  under {}\n", goals[i]);
    ++shown;
  }
  print_error(text);
}

}  // namespace aps::driver
