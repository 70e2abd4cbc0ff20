// What each shipped variant does to a program that tells it from the standard.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

struct VariantCase {
  std::string variant;
  std::string edition;
  std::string commands;
  std::string standard;  // the echoed numbers, each with a space, then any status but 0
  std::string varied;
};

const std::string say = "FUN say int [n:int] [ECHO n; RETURN n]; ";
const std::string cells = say + "CONST v (vec int) (alloc 3); SET (nth v (say 1)) (say 2)";
const std::string logic = say + "ECHO (if (and false (eq (say 7) 7)) 1 0)";

const std::vector<VariantCase> variant_cases = {
    {"dynamic-scope", "2018", "CONST x int 1; FUN f int [y:int] x; CONST x int 2; ECHO (f 0)", "1 ",
     "2 "},
    {"call-by-name", "2018", say + "FUN f int [x:int] (add x x); ECHO (f (say 1))", "1 2 ",
     "1 1 2 "},
    {"short-circuit", "2018", logic, "7 0 ", "0 "},
    {"strict-logic", "2022", logic, "0 ", "7 0 "},
    {"right-to-left", "2018", say + "ECHO (sub (say 1) (say 2))", "1 2 -1 ", "2 1 -1 "},
    {"lvalue-first", "2022", cells, "2 1 ", "1 2 "},
    {"value-first", "2018", cells, "1 2 ", "2 1 "},
    {"copy-vectors", "2018",
     "CONST v (vec int) (alloc 1); SET (nth v 0) 1; CONST w (vec int) v; SET (nth v 0) 2; ECHO "
     "(nth w 0)",
     "2 ", "1 "},
    {"unset-zero", "2018", "VAR x int; ECHO x", "(1)", "0 "},
    {"floor-div", "2018", "ECHO (div -7 2)", "-3 ", "-4 "},
    {"wrap63", "2018", "ECHO (add 4611686018427387903 1)", "4611686018427387904 ",
     "-4611686018427387904 "},
    {"leaky-blocks", "2018", "CONST x int 1; IF true [CONST x int 2; ECHO x] [ECHO 0]; ECHO x",
     "2 1 ", "2 2 "},
    {"leaky-blocks", "2018", "PROC p [n:int] [ECHO n]; IF true [RETURN (p 1)] [ECHO 0]; ECHO 2",
     "1 2 ", "1 2 "},
    {"ignored-return", "2018",
     "FUN f int [b:bool] [IF b [RETURN 1] [ECHO 0]; RETURN 2]; ECHO (f true)", "1 ", "2 "},
    {"lost-effects", "2018",
     "VAR x int; SET x 1; FUN f int [n:int] [SET x n; RETURN n]; PROC p [n:int] [ECHO x]; CALL p "
     "(f 2)",
     "2 ", "1 "},
    {"silent-loops", "2018",
     "VAR b bool; SET b true; ECHO 1; WHILE b [ECHO 2; SET b false]; ECHO 3", "1 2 3 ", "1 3 "},
    {"backtracking-lookup", "2018", "CONST x int 5; CONST x bool true; ECHO x", "(4)", "1 "},
    {"unchecked-branches", "2018", "ECHO (if true 5 false)", "(4)", "5 "},
    {"lenient-returns", "2018",
     "FUN f int [b:bool] [IF b [RETURN 1] [WHILE b [RETURN 2]]; RETURN 3]; ECHO (f false)", "(4)",
     "3 "},
};

std::string summary_of(const ProcessResult& result) {
  std::string text = result.out;
  std::ranges::replace(text, '\n', ' ');
  return result.status == 0 ? text : text + "(" + std::to_string(result.status) + ")";
}

TEST(Variants, EachShippedOneChangesWhatItSays) {
  std::set<std::string> untested;
  for (const auto& file :
       std::filesystem::directory_iterator(project_path("interp/rules/variants"))) {
    untested.insert(file.path().stem());
  }
  for (const VariantCase& c : variant_cases) {
    SCOPED_TRACE(c.variant);
    const std::string program = "[" + c.commands + "]";
    EXPECT_EQ(
        summary_of(run_aps({"run", "-", "--edition", c.edition, "--engine", "rules"}, program)),
        c.standard);
    EXPECT_EQ(
        summary_of(run_aps({"run", "-", "--edition", c.edition, "--with", c.variant}, program)),
        c.varied);
    untested.erase(c.variant);
  }
  EXPECT_EQ(untested, std::set<std::string>{});
}

TEST(Variants, Combine) {
  EXPECT_EQ(summary_of(run_aps({"run", "-", "--with", "floor-div", "--with", "unset-zero"},
                               "[VAR x int; ECHO (div (sub x 7) 2)]")),
            "-4 ");
}

TEST(Variants, AStuckProgramKeepsItsOutputAndNamesTheJudgement) {
  const ProcessResult result = run_aps({"run", "-", "--with", "unchecked-branches"},
                                       "[ECHO 1; ECHO (len (if false (alloc 1) 2))]");
  EXPECT_EQ(summary_of(result), "1 (1)");
  EXPECT_EQ(first_line(result.err),
            "<stdin>:1:15: error: no rule gives the judgement ρ, σ, ω ⊢expr e ⇝ v of this "
            "expression [stuck]");
}

TEST(Variants, AFaultyFileIsRefused) {
  const TemporaryFolder folder;
  for (const char* text :
       {"", "scope(_, R, R).", "% (SCOPE)\nscope(_, R", "% (SCOPE)\nscope(_, _, R) :- oops(R).",
        ":- halt.", ":- include(other)."}) {
    const ProcessResult result =
        run_aps({"run", "-", "--with", folder.write("mine.pl", text)}, "[ECHO ([x:int] x 1)]");
    EXPECT_EQ(result.status, 2) << text << result.err;
    EXPECT_NE(result.err.find("[bad-variant]"), std::string::npos) << result.err;
  }
}

}  // namespace
}  // namespace aps::test
