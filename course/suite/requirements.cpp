#include "course/suite/requirements.h"

#include <fmt/core.h>

#include "course/patterns/pattern.h"
#include "frontend/parse.h"
#include "frontend/read_source.h"

namespace aps::suite {
namespace {

// How the program breaks this line, or nothing. Throws BadPattern.
std::string breach_of(const std::string& line, const Program& program) {
  const std::string verb = line.substr(0, line.find(' '));
  if (verb != "require" && verb != "forbid") {
    throw patterns::BadPattern("a line is `require PATTERN` or `forbid PATTERN`");
  }
  const std::string text = patterns::on_one_line(line.substr(verb.size()));
  const std::vector<patterns::Match> matches = patterns::Pattern(text).find_in(program);
  if (verb == "require") {
    return matches.empty() ? fmt::format("`{}` is required, and is not used", text) : "";
  }
  if (matches.empty()) return "";
  const Position place = program.source->position(matches.front().range.begin);
  return fmt::format("{}:{}: `{}` is forbidden", place.line, place.column, text);
}

}  // namespace

void enforce_patterns(Trial& trial) {
  const auto file = std::filesystem::path(trial.test.program).replace_extension(".patterns");
  std::error_code ignored;
  if (!trial.passed() || !exists(symlink_status(file, ignored))) return;
  const std::string name = display_name(file.filename());
  const auto fail = [&](Trial::Verdict verdict, const std::string& reason) {
    trial.message = trial.passed() ? reason : fmt::format("{}; {}", trial.message, reason);
    trial.verdict = verdict;
  };
  if (!is_regular_file(file, ignored)) {  // reading a pipe may never end
    fail(Trial::Verdict::Broken, fmt::format("{} is not a regular file", name));
    return;
  }
  std::uint32_t number = 1;
  try {
    const std::shared_ptr<const Source> lines = read_source(file);
    const Program program = parse(trial.job.source, trial.job.semantics.dialect);
    for (; number <= lines->line_count(); ++number) {
      const std::string line = patterns::on_one_line(lines->text(lines->line(number)));
      if (line.empty() || line.starts_with('#')) continue;
      const std::string breach = breach_of(line, program);
      if (!breach.empty()) fail(Trial::Verdict::Wrong, breach);
    }
  } catch (const patterns::BadPattern& error) {
    fail(Trial::Verdict::Broken, fmt::format("{}:{}: {}", name, number, error.what()));
  } catch (const Failure& failure) {
    fail(Trial::Verdict::Broken, fmt::format("cannot check {}: {}", name, failure.what()));
  }
}

}  // namespace aps::suite
