// Test results as JUnit XML, which continuous-integration servers read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace aps::report {

struct JunitCase {
  // A Failure gave the wrong result; an Error gave none that could be judged.
  enum class Verdict : std::uint8_t { Passed, Failure, Error };

  std::string name;
  Verdict verdict = Verdict::Passed;
  std::string message = {};  // unless it passed: one line,
  std::string details = {};  // and the rest, such as a diff
  std::optional<double> seconds = {};
};

struct JunitSuite {
  std::string name;
  std::vector<JunitCase> cases;
};

// The strings may hold any bytes.
std::string junit_xml(const std::vector<JunitSuite>& suites);

}  // namespace aps::report
