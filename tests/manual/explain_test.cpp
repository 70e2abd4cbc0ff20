// Every diagnostic code has a page in docs/errors, whose examples do what the page says.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <regex>
#include <string>
#include <vector>

#include "frontend/diagnostic.h"
#include "tests/manual/examples.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

// In an empty folder, with this build's `aps` on the PATH.
ProcessResult run_example(const Example& example, const std::string& subcommand) {
  const TemporaryFolder folder;
  std::string script = example.text;
  if (example.info.starts_with("aps")) {
    folder.write("example.aps", example.text);
    script = "aps " + subcommand + " example.aps" + example.info.substr(3);
  }
  return run_script(script, folder.path());
}

// That of the first diagnostic of this severity, or nothing.
std::string first_code(const std::string& diagnostics, const std::string& severity) {
  std::smatch match;
  std::regex_search(diagnostics, match, std::regex(severity + R"(: .*\[([a-z0-9-]+)\]\n)"));
  return match.str(1);
}

std::string severity_of(Code code) {
  if (category_of(code) == Category::Note) return "note";
  return category_of(code) == Category::Warning ? "warning" : "error";
}

std::vector<std::string> code_names() {
  std::vector<std::string> names;
  for (const Code code : all_codes()) names.emplace_back(name_of(code));
  return names;
}

using Page = testing::TestWithParam<Code>;

TEST_P(Page, ShowsAWrongAndARightExample) {
  const std::string name(name_of(GetParam()));
  const std::string page = read_file(project_path("docs/errors/" + name + ".md"));
  EXPECT_EQ(first_line(page), "# " + name);
  const std::vector<Example> examples = examples_of(page);
  ASSERT_GE(examples.size(), 2U);
  EXPECT_EQ(examples.front().label, "Wrong:");
  EXPECT_EQ(examples.back().label, "Right:");

  const ProcessResult shown = run_aps({"explain", name});
  EXPECT_EQ(first_line(shown.out), name);
  EXPECT_EQ(shown.out.find("```"), std::string::npos);

  const std::string severity = severity_of(GetParam());
  for (const Example& example : examples) {
    SCOPED_TRACE(example.text);
    EXPECT_NE(shown.out.find("    " + first_line(example.text) + "\n"), std::string::npos);
    const ProcessResult result = run_example(example, severity == "warning" ? "check" : "run");
    if (example.label == "Wrong:") {
      EXPECT_EQ(first_code(result.err, severity), name) << result.err;
      EXPECT_TRUE(severity != "error" || result.status > 0);
    } else {
      EXPECT_EQ(result.status, 0) << result.err;
      EXPECT_EQ(first_code(result.err, "(?:error|warning|" + severity + ")"), "") << result.err;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Codes, Page, testing::ValuesIn(all_codes().begin(), all_codes().end()),
                         [](const auto& code) {
                           std::string name(name_of(code.param));
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST(Explain, HasNoPageWithoutACode) {
  const std::vector<std::string> names = code_names();
  for (const auto& page : std::filesystem::directory_iterator(project_path("docs/errors"))) {
    EXPECT_EQ(std::ranges::count(names, page.path().stem().string()), 1) << page.path();
  }
}

TEST(Explain, ListsEveryCode) {
  const ProcessResult list = run_aps({"explain"});
  EXPECT_EQ(list.status, 0);
  for (const std::string& name : code_names()) {
    EXPECT_NE(list.out.find("  " + name + "\n"), std::string::npos) << name;
  }
}

TEST(Explain, SuggestsTheNearestCode) {
  const ProcessResult result = run_aps({"explain", "unset-raed"});
  EXPECT_EQ(result.status, 2);
  EXPECT_NE(result.err.find("did you mean `unset-read`?"), std::string::npos) << result.err;
}

TEST(Explain, TakesACodeWithItsBrackets) {
  EXPECT_EQ(first_line(run_aps({"explain", "[overflow]"}).out), "overflow");
}

}  // namespace
}  // namespace aps::test
