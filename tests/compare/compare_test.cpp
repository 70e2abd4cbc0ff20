// aps compare: its table, the point where runs part, its limits, and the search.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

testing::AssertionResult holds(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no `" << part << "` in:\n" << text;
}

TEST(Compare, EnginesAgreeOnOutputAndError) {
  const ProcessResult result = run_aps({"compare", "-"}, "[ECHO 7; ECHO (div 1 0)]");
  EXPECT_EQ(result.status, 0);
  for (const std::string engine : {"interp", "jit   ", "rules "}) {
    EXPECT_TRUE(holds(result.out, engine + "     7       error: division-by-zero at 1:15\n"));
  }
}

TEST(Compare, RunsThatAllMeetALimitDoNotDiffer) {
  const ProcessResult endless =
      run_aps({"compare", "-", "--timeout", "0.3"}, "[VAR x int; WHILE true [SET x 1]]");
  EXPECT_EQ(endless.status, 0);
  EXPECT_TRUE(holds(endless.out, "error: time-limit"));

  const ProcessResult deep = run_aps({"compare", "-", "--max-memory", "64", "--timeout", "2"},
                                     "[FUN REC f int [n:int] (sub (f n) (f n)); ECHO (f 1)]");
  EXPECT_EQ(deep.status, 0);
  EXPECT_TRUE(holds(deep.out, "-limit"));
}

TEST(Compare, ShowsTheInnermostJudgementThatAVariantChanges) {
  const ProcessResult result =
      run_aps({"compare", "-", "--with", "floor-div"}, "[ECHO 1;\nECHO (add 1 (div -7 2))]");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(holds(result.out, "line 2 of the output: -2 against -3"));
  EXPECT_TRUE(holds(result.out, "evaluations part at 2:13"));
}

TEST(Compare, SeesAPartingThatOnlyChangesTheOutput) {
  const ProcessResult result = run_aps({"compare", "-", "--with", "silent-loops"},
                                       "[VAR x int; SET x 0; WHILE (lt x 1) [SET x 1;\nECHO 5]]");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(holds(result.out, "evaluations part at 1:38"));
}

TEST(Compare, ShowsWhereEditionsPart) {
  const ProcessResult result =
      run_aps({"compare", "-", "--editions"}, "[ECHO (if (or true (eq (div 1 0) 0)) 1 2)]");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(holds(result.out, "evaluations part at 1:11"));
  EXPECT_TRUE(holds(result.out, "(OR1)"));
}

TEST(Compare, WalksTheTypingsWhereVerdictsDiffer) {
  const ProcessResult result =
      run_aps({"compare", "-", "--all-variants"}, "[ECHO (if true 1 false)]");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(holds(result.out, "interp against unchecked-branches"));
  EXPECT_TRUE(holds(result.out, "typings part at 1:18"));

  const ProcessResult declared = run_aps({"compare", "-", "--with", "backtracking-lookup"},
                                         "[FUN REC w int [w:int] w; ECHO 0]");
  EXPECT_TRUE(holds(declared.out, "typings part at 1:24"));
}

TEST(Compare, RefusesBadUsage) {
  const TemporaryFolder folder;
  EXPECT_EQ(run_aps({"compare"}).status, 2);
  EXPECT_EQ(run_aps({"compare", "--find"}).status, 2);
  EXPECT_EQ(run_aps({"compare", folder.path() / "absent.aps"}).status, 2);
  const std::string faulty = folder.write("faulty.pl", "% (DIV) x\npi(div, _, N) :- absent(N).\n");
  EXPECT_EQ(run_aps({"compare", "-", "--with", faulty}, "[ECHO (div 4 2)]").status, 2);
}

TEST(Find, GivesAShortProgramThatTheVariantChanges) {
  for (const std::string variant : {"dynamic-scope", "silent-loops", "unchecked-branches"}) {
    const ProcessResult found =
        run_aps({"compare", "--find", "--with", variant, "--edition", "2018"});
    ASSERT_EQ(found.status, 0) << variant;
    const std::string program = found.out.substr(0, found.out.find("\n\n  semantics"));
    EXPECT_LT(std::ranges::count(program, '\n'), 12) << program;
    const ProcessResult standard = run_aps({"run", "-"}, program);
    const ProcessResult varied = run_aps({"run", "-", "--with", variant}, program);
    EXPECT_TRUE(standard.out != varied.out || standard.status != varied.status) << program;
  }
}

TEST(Find, FindsNothingWhereTheVariantIsTheStandard) {
  const ProcessResult result = run_aps(
      {"compare", "--find", "--with", "short-circuit", "--edition", "2022", "--timeout", "0.5"});
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.out, "");
  EXPECT_TRUE(holds(result.err, "tells short-circuit from the standard"));
}

}  // namespace
}  // namespace aps::test
