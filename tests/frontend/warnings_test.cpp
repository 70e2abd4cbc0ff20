// A warning must be certain: each "quiet" program has a run that reads the variable once it is set.
#include "frontend/warnings.h"

#include <gtest/gtest.h>

#include "frontend/parse.h"

namespace aps {
namespace {

std::string warning_codes(const std::string& commands) {
  const std::string text = "[VAR b bool; SET b true; VAR x int; " + commands + "]";
  std::string codes;
  for (const Diagnostic& warning : find_warnings(parse(std::make_shared<Source>("t", text), {}))) {
    codes += name_of(warning.code);
  }
  return codes;
}

TEST(Warnings, FindsReadsThatAreCertainlyUnset) {
  for (const char* commands : {
           "ECHO x; ECHO x",
           "SET x (add x 1)",
           "IF b [SET x 1] [ECHO x]",
           "WHILE (lt x 3) [SET x 3]",
           "WHILE b [ECHO x; SET x 1]",
           "WHILE b [VAR y int; IF b [ECHO y] [SET y 1]]",
           "FUN f int [n:int] x; ECHO (f 1)",
           "ECHO x; PROC p [n:int] [SET x n]; CALL p 1",
       }) {
    EXPECT_EQ(warning_codes(commands), "always-unset") << commands;
  }
}

TEST(Warnings, StaysQuietWhereAPathSetsTheVariable) {
  for (const char* commands : {
           "IF b [SET x 1] [ECHO 0]; ECHO x",
           "SET x 0; IF b [SET x 1] [ECHO x]",
           "WHILE true [IF b [SET x 1; SET b false] [ECHO x]]",
           "WHILE true [WHILE (not b) [ECHO x]; SET x 1; SET b false]",
           "FUN f int [n:int] x; SET x 1; ECHO (f 1)",
           "PROC p [n:int] [SET x n]; CALL p 1; ECHO x",
           "PROC p [var n:int] [SET n 1]; CALL p (adr x); ECHO x",
       }) {
    EXPECT_EQ(warning_codes(commands), "") << commands;
  }
}

TEST(Warnings, FindsSetOnAConstant) {
  EXPECT_EQ(warning_codes("CONST c int 1; SET c 2"), "set-non-variable");
  EXPECT_EQ(warning_codes("CONST v (vec int) (alloc 1); SET (nth v 0) 2"), "");
}

}  // namespace
}  // namespace aps
