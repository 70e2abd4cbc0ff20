#include "course/report/junit.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/report/escape.h"

namespace aps::report {
namespace {

struct JunitCounts {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;

  void add(const JunitSuite& suite) {
    tests += suite.cases.size();
    failures += std::ranges::count(suite.cases, JunitCase::Verdict::Failure, &JunitCase::verdict);
    errors += std::ranges::count(suite.cases, JunitCase::Verdict::Error, &JunitCase::verdict);
  }

  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
  }
};

std::string testcase_element(const JunitCase& test, const JunitSuite& suite) {
  std::string start = fmt::format(R"(    <testcase classname="{}" name="{}")",
                                  xml_attribute(suite.name), xml_attribute(test.name));
  if (test.seconds) start += fmt::format(R"( time="{:.3f}")", *test.seconds);
  if (test.verdict == JunitCase::Verdict::Passed) return start + "/>\n";
  return fmt::format("{0}>\n      <{1} message=\"{2}\">{3}</{1}>\n    </testcase>\n", start,
                     test.verdict == JunitCase::Verdict::Failure ? "failure" : "error",
                     xml_attribute(test.message), xml_text(test.details));
}

}  // namespace

std::string junit_xml(const std::vector<JunitSuite>& suites) {
  JunitCounts all;
  std::string body;
  for (const JunitSuite& suite : suites) {
    JunitCounts own;
    own.add(suite);
    all.add(suite);
    body +=
        fmt::format("  <testsuite name=\"{}\" {}>\n", xml_attribute(suite.name), own.attributes());
    for (const JunitCase& test : suite.cases) body += testcase_element(test, suite);
    body += "  </testsuite>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{}</testsuites>\n",
      all.attributes(), body);
}

}  // namespace aps::report
