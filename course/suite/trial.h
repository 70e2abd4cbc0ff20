// Runs a suite on one of our engines, and judges each test.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "course/run/run.h"
#include "course/suite/suite.h"

namespace aps::suite {

// Told how much of a long task is done.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

struct Trial {
  // Wrong is a result other than the expected one. Broken is no result, or no expectation.
  enum class Verdict : std::uint8_t { Passed, Updated, Wrong, Broken };

  Test test;
  run::Job job;  // with no source if the program cannot be read
  Verdict verdict = Verdict::Broken;
  std::string message{};  // unless it passed: one line,
  std::string details{};  // and a diff

  bool passed() const { return verdict == Verdict::Passed || verdict == Verdict::Updated; }
};

struct TrialOptions {
  run::Semantics semantics;
  run::Limits limits;
  bool update = false;  // write the results as the expectations, but never a limit or a crash
};

// In the order of the tests, and under the conditions of run::run_in_children.
std::vector<Trial> run_trials(const std::vector<Test>& tests, const TrialOptions& options,
                              const Progress& progress);

// Whether the run came to an end that the language defines, rather than to a limit or a crash.
bool is_result(const run::Outcome& outcome);

bool meets(const run::Outcome& outcome, const Expectation& expectation);

}  // namespace aps::suite
