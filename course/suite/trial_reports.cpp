#include "course/suite/trial_reports.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "course/report/escape.h"
#include "course/report/junit.h"

namespace aps::suite {
namespace {

constexpr std::string_view no_test_found = "no test was found";

std::string tinted(std::string_view text, char sign, bool colour) {
  if (!colour || (sign != '-' && sign != '+')) return std::string(text);
  return fmt::format("\033[{}m{}\033[0m", sign == '-' ? 31 : 32, text);
}

std::string details_after(std::string_view margin, const Trial& trial, bool colour) {
  std::istringstream lines(trial.details);
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    text += fmt::format("{}{}\n", margin, tinted(line, line[0], colour));
  }
  return text;
}

// In TAP, `# SKIP` or `# TODO` in a name would excuse a failure.
std::string tap_description(const Trial& trial) {
  std::string text;
  for (const char character : report::printable_line(trial.test.program.string())) {
    if (character == '#' || character == '\\') text += '\\';
    text += character;
  }
  return text;
}

report::JunitCase::Verdict junit_verdict_of(const Trial& trial) {
  using Verdict = report::JunitCase::Verdict;
  if (trial.passed()) return Verdict::Passed;
  return trial.verdict == Trial::Verdict::Wrong ? Verdict::Failure : Verdict::Error;
}

}  // namespace

std::string describe_trials(const std::vector<Trial>& trials, bool colour) {
  std::string text;
  for (const Trial& trial : trials) {
    if (trial.verdict == Trial::Verdict::Passed) continue;
    text += fmt::format(
        "{} {}{}{}\n{}",
        trial.passed() ? tinted("UPDATED", '+', colour) : tinted("FAIL", '-', colour),
        report::printable_line(trial.test.program.string()), trial.message.empty() ? "" : ": ",
        report::printable_line(trial.message), details_after("  ", trial, colour));
  }
  return text;
}

std::string closing_line(const std::vector<Trial>& trials) {
  const auto passed = std::ranges::count_if(trials, &Trial::passed);
  return fmt::format("{} passed, {} failed\n", passed, std::ssize(trials) - passed);
}

std::string trials_as_junit(const std::vector<Trial>& trials) {
  std::vector<report::JunitSuite> suites;
  if (trials.empty()) {
    suites.push_back(
        {"aps test", {{"suite", report::JunitCase::Verdict::Error, std::string(no_test_found)}}});
  }
  for (const Trial& trial : trials) {
    const std::filesystem::path& program = trial.test.program;
    const std::string folder = program.has_parent_path() ? program.parent_path().string() : ".";
    auto suite = std::ranges::find(suites, folder, &report::JunitSuite::name);
    if (suite == suites.end()) suite = suites.insert(suite, {folder, {}});
    suite->cases.push_back(
        {program.stem().string(), junit_verdict_of(trial), trial.message, trial.details});
  }
  return report::junit_xml(suites);
}

std::string trials_as_tap(const std::vector<Trial>& trials) {
  if (trials.empty()) return fmt::format("TAP version 13\nBail out! {}\n", no_test_found);
  std::string text = fmt::format("TAP version 13\n1..{}\n", trials.size());
  std::size_t number = 0;
  for (const Trial& trial : trials) {
    text += fmt::format("{} {} - {}\n", trial.passed() ? "ok" : "not ok", ++number,
                        tap_description(trial));
    if (trial.passed()) continue;
    text += fmt::format("# {}\n{}", report::printable_line(trial.message),
                        details_after("# ", trial, false));
  }
  return text;
}

}  // namespace aps::suite
