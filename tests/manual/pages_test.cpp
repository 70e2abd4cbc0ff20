// Runs what the README, the manual, the lessons and tests/transcripts show. Each block says how:
//
//   LANGUAGE file=NAME   is saved as NAME, for the blocks that follow
//   aps                  is a program, and must run without error
//   console              is commands, each after `$ ` and followed by all that it prints;
//                        a line `...` stands for any lines
//   sh                   is commands that must succeed
//   sh manual            installs, builds, measures or waits for a person, and is not run
//
// Each page has a folder of its own, with a copy of the project's programs and rules.
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>

#include "tests/manual/examples.h"
#include "tests/support/files.h"

namespace aps::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> pages() {
  std::vector<std::string> found{"README.md"};
  for (const char* folder : {"docs", "course", "tests"}) {
    for (const auto& entry : fs::recursive_directory_iterator(project_path(folder))) {
      const fs::path& path = entry.path();
      if (path.extension() != ".md" || path.parent_path().filename() == "errors") continue;
      found.push_back(fs::relative(path, project_path("")));
    }
  }
  return found;
}

bool matches(std::string_view shown, std::string_view printed) {
  constexpr std::string_view gap = "\n...\n";
  const std::size_t at = shown.find(gap);
  if (at == std::string_view::npos) return shown == printed;
  if (printed.substr(0, at + 1) != shown.substr(0, at + 1)) return false;
  for (std::size_t end = at; end != std::string_view::npos; end = printed.find('\n', end + 1)) {
    if (matches(shown.substr(at + gap.size() - 1), printed.substr(end))) return true;
  }
  return false;
}

void check_console(const std::string& text, const fs::path& folder) {
  ASSERT_TRUE(text.starts_with("$ "));
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t command_end = text.find('\n', start);
    const std::size_t end = std::min(text.find("\n$ ", command_end), text.size() - 1) + 1;
    const std::string command = text.substr(start + 2, command_end - start - 2);
    const std::string printed = "\n" + run_script("exec 2>&1\n" + command, folder).out;
    EXPECT_TRUE(matches(text.substr(command_end, end - command_end), printed))
        << "$ " << command << printed;
    start = end;
  }
}

using Manual = testing::TestWithParam<std::string>;

TEST_P(Manual, ShowsWhatHappens) {
  const TemporaryFolder folder;
  for (const char* part : {"course", "typer", "interp", "editors", "grammar"}) {
    fs::copy(project_path(part), folder.path() / part, fs::copy_options::recursive);
  }
  const std::string page = read_file(project_path(GetParam()));
  ASSERT_TRUE(page.starts_with("# "));
  for (const Example& example : examples_of(page)) {
    SCOPED_TRACE(example.text);
    if (const std::size_t at = example.info.find("file="); at != std::string::npos) {
      folder.write(example.info.substr(at + 5), example.text);
    } else if (example.info == "console") {
      check_console(example.text, folder.path());
    } else if (example.info == "aps" || example.info == "sh") {
      const ProcessResult result = example.info == "aps"
                                       ? run_aps({"run", "-"}, example.text)
                                       : run_script("set -e\n" + example.text, folder.path());
      EXPECT_EQ(result.status, 0) << result.err;
    }
  }
}

std::string page_name(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace_if(name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual, testing::ValuesIn(pages()), page_name);

}  // namespace
}  // namespace aps::test
