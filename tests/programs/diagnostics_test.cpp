// What reaches standard error, and in which form.
#include <gtest/gtest.h>

#include <string>

#include "tests/support/process.h"

namespace aps::test {
namespace {

bool mentions(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

TEST(Diagnostics, CheckWarnsAndStrictRefuses) {
  const char* program = "[ CONST x int 1; SET x 2 ]";
  const ProcessResult lenient = run_aps({"check", "-"}, program);
  EXPECT_EQ(lenient.status, 0);
  EXPECT_EQ(lenient.out, "ok\n");
  EXPECT_EQ(first_line(lenient.err),
            "<stdin>:1:22: warning: SET on `x`, which is not a variable [set-non-variable]");
  const ProcessResult strict = run_aps({"check", "--strict", "-"}, program);
  EXPECT_EQ(strict.status, 4);
  EXPECT_EQ(strict.out, "ko\n");
}

TEST(Diagnostics, OptionsMayStandBetweenFilesAndEachFileIsChecked) {
  const ProcessResult result = run_aps({"check", "no such file", "--strict", "-"}, "[ ECHO true ]");
  EXPECT_EQ(result.out, "-: ko\n");
  EXPECT_EQ(result.status, 4);
  EXPECT_TRUE(mentions(result.err, "[cannot-read]"));
}

TEST(Diagnostics, TheEditionIsNotedOnlyWhenItIsGuessed) {
  const char* program = "[ ECHO (len (vset (alloc 2) 0 1)) ]";
  const ProcessResult guessed = run_aps({"run", "-"}, program);
  EXPECT_EQ(guessed.out, "2\n");
  EXPECT_EQ(guessed.err, first_line(guessed.err) + "\n");
  EXPECT_TRUE(mentions(guessed.err, "note: read as the 2022 edition"));
  EXPECT_EQ(run_aps({"run", "--edition", "2022", "-"}, program).err, "");
}

TEST(Diagnostics, AFailureThat2022WouldSkipSaysSo) {
  for (const char* engine : {"interp", "jit"}) {
    const auto error = [&](const std::string& left) {
      return run_aps(
                 {"run", "--engine", engine, "-"},
                 "[ FUN f bool [n:int] (eq (div 1 n) 0); ECHO (if (and " + left + " (f 0)) 1 0) ]")
          .err;
    };
    EXPECT_TRUE(mentions(error("false"), "--edition 2022")) << engine;
    EXPECT_FALSE(mentions(error("true"), "--edition 2022")) << engine;
  }
}

TEST(Diagnostics, TheEvaluatorGivesTheCallsUnderWay) {
  const ProcessResult result = run_aps(
      {"run", "-"}, "[ FUN REC f int [n:int] (add (div 1 n) (f (sub n 1)));\n ECHO (f 900) ]");
  EXPECT_TRUE(mentions(result.err, "in `f`, called at 1:41 (900 times over)")) << result.err;
  EXPECT_TRUE(mentions(result.err, "in `f`, called at 2:8\n")) << result.err;
}

TEST(Diagnostics, JsonIsOneObjectALine) {
  EXPECT_EQ(run_aps({"run", "--diagnostics", "json", "-"}, "[ ECHO (div 1 0) ]").err,
            R"({"file":"<stdin>","severity":"error","code":"division-by-zero",)"
            R"("message":"division of 1 by zero","range":{"start":{"line":1,"column":8},)"
            R"("end":{"line":1,"column":17}},"label":"","secondary":[],"notes":[],)"
            R"("hint":"test the divisor with `if` before dividing"})"
            "\n");
}

TEST(Diagnostics, ColourIsForTerminalsUnlessAskedFor) {
  EXPECT_FALSE(mentions(run_aps({"check", "-"}, "[ ECHO x ]").err, "\033["));
  EXPECT_TRUE(mentions(run_aps({"check", "--color", "always", "-"}, "[ ECHO x ]").err, "\033["));
}

}  // namespace
}  // namespace aps::test
