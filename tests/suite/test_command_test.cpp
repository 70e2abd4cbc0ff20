// aps test, as a user runs it.
#include <gtest/gtest.h>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

class TestCommand : public testing::Test {
 protected:
  void add(const std::string& name, std::string_view program, std::string_view expected) const {
    folder.write(name + ".aps", program);
    folder.write(name + ".expected", expected);
  }
  ProcessResult run(std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"test", folder.path().string()});
    return run_aps(options);
  }

  TemporaryFolder folder;
};

testing::AssertionResult holds(const std::string& text, std::string_view part) {
  return testing::AssertionResult(text.find(part) != std::string::npos) << text;
}

constexpr std::string_view endless = "[ WHILE true [ VAR x int; SET x 1 ] ]";

TEST_F(TestCommand, PassesOnEveryEngine) {
  add("fails", "[ ECHO 7; ECHO (div 1 0) ]", "7\r\nerror: division-by-zero");
  add("deep/ill-typed", "[ ECHO true ]", "error: type\n");
  for (const char* engine : {"interp", "jit", "rules"}) {
    const ProcessResult result = run({"--engine", engine, folder.path().string()});
    EXPECT_EQ(result.out + result.err, "2 passed, 0 failed\n");
    EXPECT_EQ(result.status, 0);
  }
}

TEST_F(TestCommand, ShowsADiffUnderAVariant) {
  add("a", "[ ECHO 1; ECHO (div -7 2); ECHO 3 ]", "1\n-3\n3\n");
  const ProcessResult result = run({"--with", "floor-div"});
  EXPECT_TRUE(holds(result.out, "1 | 1\n  -    2 | -3\n  +    2 | -4\n       3 | 3\n0 passed, 1"));
  EXPECT_EQ(result.status, 1);
}

TEST_F(TestCommand, EachOfManyTestsInOneProcessHasItsOwnResult) {
  for (int n = 0; n < 30; ++n) {
    const std::string number = std::to_string(n);
    add(number + "-echo", "[ ECHO " + number + " ]", number + "\n");
    add(number + "-fails", "[ ECHO " + number + "; ECHO (div 1 0) ]",
        number + "\nerror: division-by-zero\n");
    add(number + "-ill-typed", "[ ECHO x" + number + " ]", "error: type\n");
  }
  add("15-endless-recursion", "[ FUN REC f int [n:int] (add 1 (f n)); ECHO (f 0) ]", "1\n");
  const ProcessResult result = run({"--jobs", "1", "--max-memory", "100"});
  EXPECT_TRUE(holds(result.out, "15-endless-recursion"));
  EXPECT_TRUE(holds(result.out, "90 passed, 1 failed"));
}

// The first leaves a heap so large that the second would have no room for its stack.
TEST_F(TestCommand, ATestFitsInLittleMemoryWhateverRanBeforeIt) {
  add("a", "[ ECHO (len (alloc 8500000)) ]", "8500000\n");
  add("b", "[ FUN REC f int [n:int] (if (eq n 0) 0 (add 1 (f (sub n 1)))); ECHO (f 130000) ]",
      "130000\n");
  EXPECT_EQ(run({"--jobs", "1", "--max-memory", "100"}).out, "2 passed, 0 failed\n");
}

TEST_F(TestCommand, NothingIsNoPass) {
  EXPECT_EQ(run().status, 1);
  EXPECT_TRUE(holds(run({"--tap", "-"}).out, "Bail out!"));
  add("good", "[ ECHO 1 ]", "1\n");
  folder.write("silent.aps", "[ VAR x int; SET x 1 ]");
  EXPECT_TRUE(holds(run().out, "1 passed, 1 failed"));
  EXPECT_EQ(run({"--filter", "good.aps"}).status, 0);
  EXPECT_EQ(run({"--filter", "no such test"}).status, 1);
}

TEST_F(TestCommand, UpdateRecordsResultsButNoLimit) {
  add("endless", endless, "5\n");
  add("stale", "[ ECHO 2 ]", "1\n");
  folder.write("new.aps", "[ ECHO true ]");
  EXPECT_TRUE(holds(run({"--update", "--timeout", "2"}).out, "2 passed, 1 failed"));
  EXPECT_EQ(read_file(folder.path() / "endless.expected"), "5\n");
  EXPECT_EQ(read_file(folder.path() / "stale.expected"), "2\n");
  EXPECT_EQ(read_file(folder.path() / "new.expected"), "error: type\n");
}

TEST_F(TestCommand, NamesChooseTheEdition) {
  constexpr std::string_view logic = "[ ECHO (if (or true (eq 1 (div 1 0))) 1 0) ]";
  for (const char* name : {"2022", "2022-a", "2022/deep/a"}) add(name, logic, "1\n");
  for (const char* name : {"20221", "a-2022"}) add(name, logic, "error: division-by-zero\n");
  EXPECT_EQ(run().out, "5 passed, 0 failed\n");
  EXPECT_TRUE(holds(run({"--edition", "2018"}).out, "2 passed, 3 failed"));
}

TEST_F(TestCommand, ReportsKeepNamesAsText) {
  add("<a> # SKIP", "[ ECHO 1 ]", "2\n");
  const std::string tap = run({"--tap", "-"}).out;
  EXPECT_TRUE(tap.starts_with("TAP version 13\n1..1\nnot ok 1 - ")) << tap;
  EXPECT_TRUE(holds(tap, "<a> \\# SKIP.aps\n# wrong output\n"));
  const ProcessResult junit = run({"--junit", "-"});
  EXPECT_TRUE(junit.out.starts_with("<?xml")) << junit.out;
  EXPECT_TRUE(holds(junit.out, "&lt;a&gt; # SKIP"));
  EXPECT_TRUE(holds(junit.out, "<failure"));
  EXPECT_TRUE(holds(junit.err, "0 passed, 1 failed"));
}

TEST_F(TestCommand, ListsWhatAWeakSuiteMisses) {
  add("a", "[ ECHO (div -7 2) ]", "-3\n");
  const ProcessResult coverage = run({"--coverage"});
  EXPECT_TRUE(holds(coverage.out, "never used: 2018 typing rule WHILE\n"));
  EXPECT_FALSE(holds(coverage.out, "rule ECHO\n"));
  EXPECT_FALSE(holds(coverage.out, "2022"));
  EXPECT_EQ(coverage.status, 1);
  const ProcessResult mutants = run({"--mutants"});
  EXPECT_TRUE(holds(mutants.out, "not caught: dynamic-scope\n"));
  EXPECT_TRUE(holds(mutants.out, "left out: strict-logic"));
  EXPECT_FALSE(holds(mutants.out, "floor-div"));
  EXPECT_EQ(mutants.status, 1);
}

TEST(OurSuite, UsesEveryRuleAndCatchesEveryVariant) {
  const ProcessResult result =
      run_aps({"test", "--coverage", "--mutants", "--timeout", "60", project_path("tests/aps0"),
               project_path("tests/aps1"), project_path("tests/aps2"), project_path("tests/aps3")});
  EXPECT_EQ(result.status, 0) << result.out;
  EXPECT_FALSE(holds(result.out, "left out"));
}

}  // namespace
}  // namespace aps::test
