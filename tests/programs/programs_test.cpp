// Holds each program of tests/aps0 to tests/aps3 and course/examples to its .expected file.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "tests/programs/engines.h"
#include "tests/support/files.h"

namespace aps::test {
namespace {

constexpr int run_time_error_status = 1;
constexpr int syntax_error_status = 3;
constexpr int type_error_status = 4;

struct Expectation {
  std::string output;
  std::string error;  // Empty, "syntax", "type" or a run-time code.

  int status() const {
    if (error.empty()) return 0;
    if (error == "syntax") return syntax_error_status;
    return error == "type" ? type_error_status : run_time_error_status;
  }
};

Expectation expectation_of(std::filesystem::path program) {
  constexpr std::string_view marker = "error: ";
  const std::string text = read_file(program.replace_extension(".expected"));
  const std::size_t error = text.find(marker);
  if (error == std::string::npos) return {.output = text, .error = ""};
  return {.output = text.substr(0, error), .error = first_line(text.substr(error + marker.size()))};
}

std::vector<std::string> programs_in(const std::vector<std::string>& folders) {
  std::vector<std::string> programs;
  for (const std::string& folder : folders) {
    for (const auto& entry : std::filesystem::directory_iterator(project_path(folder))) {
      if (entry.path().extension() == ".aps") programs.push_back(entry.path());
    }
  }
  std::sort(programs.begin(), programs.end());
  return programs;
}

std::vector<std::string> programs_by_level() {
  return programs_in({"tests/aps0", "tests/aps1", "tests/aps2", "tests/aps3"});
}

// tests/aps0/echo-number.aps is the case aps0_echo_number.
std::string case_name(const testing::TestParamInfo<std::string>& info) {
  const std::filesystem::path program = info.param;
  std::string name = program.parent_path().filename().string() + "_" + program.stem().string();
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

using Program = testing::TestWithParam<std::string>;

TEST_P(Program, RunsAsExpectedOnEveryEngine) {
  const Expectation expected = expectation_of(GetParam());
  std::string evaluator_error;
  for (const Engine engine : {Engine::Evaluator, Engine::Jit, Engine::Executable, Engine::Rules}) {
    SCOPED_TRACE(name_of(engine));
    const ProcessResult result = run_on(engine, GetParam());
    EXPECT_EQ(result.status, expected.status()) << result.err;
    EXPECT_EQ(result.out, expected.output);

    const std::string error = first_error(result);
    if (engine == Engine::Evaluator) evaluator_error = error;
    EXPECT_EQ(error, evaluator_error);
    if (expected.error.empty()) {
      EXPECT_EQ(error, "");
    } else {
      EXPECT_TRUE(error.starts_with(GetParam() + ":")) << result.err;
    }
    if (expected.status() == run_time_error_status) {
      EXPECT_TRUE(error.ends_with("[" + expected.error + "]")) << result.err;
    }
  }
}

TEST_P(Program, HasTheSameVerdictUnderSwiProlog) {
  const Expectation expected = expectation_of(GetParam());
  const std::string edition = edition_of(GetParam());
  const ProcessResult term = run_aps({"parse", GetParam(), "--edition", edition});
  ASSERT_EQ(term.status, expected.error == "syntax" ? syntax_error_status : 0) << term.err;
  if (expected.error == "syntax") return;

  const ProcessResult verdict = run_command(
      {"swipl", "-s", project_path("typer/aps" + edition + ".pl"), "-g", "main_stdin"}, term.out);
  const bool well_typed = expected.error != "type";
  EXPECT_EQ(verdict.out, well_typed ? "ok\n" : "ko\n");
  EXPECT_EQ(verdict.status, well_typed ? 0 : 1);
  EXPECT_EQ(verdict.err, "");
}

INSTANTIATE_TEST_SUITE_P(Levels, Program, testing::ValuesIn(programs_by_level()), case_name);
INSTANTIATE_TEST_SUITE_P(Course, Program, testing::ValuesIn(programs_in({"course/examples"})),
                         case_name);

using LevelProgram = testing::TestWithParam<std::string>;

TEST_P(LevelProgram, ParsesAtTheLevelOfItsFolderAndNoLower) {
  const std::string edition = edition_of(GetParam());
  const auto parse_at = [&](int level) {
    // Level 1a has no folder: its programs are with those of level 1.
    const std::string name = level == 1 && edition == "2022" ? "1a" : std::to_string(level);
    return run_aps({"parse", GetParam(), "--edition", edition, "--level", name});
  };
  const int level = std::filesystem::path(GetParam()).parent_path().string().back() - '0';
  const bool malformed = expectation_of(GetParam()).error == "syntax";

  const ProcessResult result = parse_at(level);
  EXPECT_EQ(result.status, malformed ? syntax_error_status : 0) << result.err;
  if (level > 0) {
    EXPECT_EQ(parse_at(level - 1).status, syntax_error_status);
  }
}

INSTANTIATE_TEST_SUITE_P(Levels, LevelProgram, testing::ValuesIn(programs_by_level()), case_name);

}  // namespace
}  // namespace aps::test
