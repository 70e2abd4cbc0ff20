// A suite as the grader sees it: its tests, and what its optional grade.toml says.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "course/grade/marks.h"
#include "course/grade/results.h"
#include "frontend/dialect.h"

namespace aps::grade {

struct RunLimits {
  std::chrono::milliseconds time{5000};
  std::size_t memory_bytes = std::size_t{1} << 30;  // resident, over all the run's processes
  std::size_t output_bytes = std::size_t{1} << 20;  // standard output and error together
};

// How answers are read (answers.h).
struct Reading {
  bool strict = false;
};

struct Config {
  std::filesystem::path suite;  // absolute
  std::string build;            // a shell command; empty if there is nothing to build
  // Each is a program and its first arguments. The test's file comes last, or in place of `{}`.
  std::vector<std::string> typer{"./typrog"};
  std::vector<std::string> evaluator{"./exeprog"};
  std::map<Level, std::filesystem::path> subfolders;  // where a level is built and run
  PartWeights weights;
  RunLimits limits;
  std::chrono::milliseconds build_time{120'000};
  Reading reading;
  std::vector<std::filesystem::path> visible;  // what the sandbox shows besides the system

  // Set by the command line, not by the file.
  bool sandbox = false;
  std::vector<std::filesystem::path> out_of_sight;  // hidden by the sandbox, like the suite
};

// Where the tests of a level run: its subfolder, or else that of the next level up that has one, or
// else the top of the submission.
std::filesystem::path subfolder_for(const Config& config, Level level);

struct GradedSuite {
  Config config;
  std::vector<GradedTest> tests;
  // By test: changes with its text, its expectation or a setting of the file that bears on a run.
  std::vector<std::string> fingerprints;
};

// An edition in `dialect` overrides the file's, and tests above its level are left out. Throws a
// Failure if grade.toml is wrong, if an expectation is missing or wrong, or if there is no test.
GradedSuite load_suite(const std::filesystem::path& folder, const Dialect& dialect);

}  // namespace aps::grade
