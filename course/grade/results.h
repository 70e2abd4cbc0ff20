// What grading finds, as plain data: the runs that the journal keeps, and the marks made of them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "course/suite/suite.h"
#include "frontend/dialect.h"

namespace aps::grade {

struct GradedTest {
  std::string name;
  std::filesystem::path program;
  std::string text;  // the program's, in UTF-8
  suite::Expectation expectation;
  Edition edition = Edition::Of2018;
  Level level = Level::Aps3;  // that of its folder (aps0, APS1a…), or else the lowest that it needs
  double weight = 1;
  bool hidden = false;  // students see neither its text, its expectation nor their own output

  // An ill-typed or malformed program tests the typer only.
  bool is_well_typed() const {
    return expectation.ending != "type" && expectation.ending != "syntax";
  }
};

enum class Part : std::uint8_t { Typing, Evaluation };

// In the form of Run::answer.
inline std::string expected_answer(const GradedTest& test, Part part) {
  if (part == Part::Typing) return test.is_well_typed() ? "ok" : "ko";
  return test.expectation.output + (test.expectation.ending.empty() ? "" : "error\n");
}

enum class Status : std::uint8_t {
  Passed,
  Wrong,
  Unreadable,  // the output is no answer
  Timeout,
  Flood,
  Crashed,
  Missing,  // there is no such command
  Unbuilt,  // the build failed
};

// One command of one submission on one test.
struct Run {
  std::size_t test = 0;  // index into ClassResults::tests
  Part part = Part::Typing;
  Status status = Status::Missing;
  // As it was read. Typing: "ok" or "ko". Evaluation: each number and a newline, then "error\n" if
  // the program stopped on one.
  std::string answer;
  std::string excerpt;  // the start of what it really printed, as valid UTF-8
};

// A variant that explains some of a submission's wrong answers.
struct Finding {
  std::string variant;
  std::vector<std::size_t> tests;  // those that it explains, the shortest first
};

struct SubmissionResults {
  std::string name;
  std::string build_log;  // empty unless the build failed
  std::vector<Run> runs;  // by test, then part

  // Filled in by `mark` (marks.h).
  std::vector<bool> test_passed;  // by test: each of its runs earned its mark
  std::size_t passed = 0;
  double typing_score = 0;  // these three are out of 100
  double evaluation_score = 0;
  double score = 0;
  std::vector<double> points;         // by run: its share of `score`,
  std::vector<double> worth;          // out of this much
  std::array<bool, 2> is_withheld{};  // by Part: its right answers earn nothing
  std::string remark;                 // such as why a typer earns nothing

  // Filled in by `diagnose` (diagnosis.h).
  std::vector<Finding> findings;
};

struct ClassResults {
  std::string suite;
  std::vector<GradedTest> tests;
  std::vector<SubmissionResults> submissions;
};

}  // namespace aps::grade
