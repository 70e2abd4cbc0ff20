// The Prolog term, and what a failed proof says.
#include "typer/check.h"

#include <gtest/gtest.h>

#include "frontend/diagnostic.h"
#include "frontend/parse.h"
#include "typer/term.h"

namespace aps {
namespace {

Program parsed(const std::string& text, const Dialect& dialect = {}) {
  return parse(std::make_shared<Source>("t.aps", text), dialect);
}

// Each error as "code at `marked text`: message (note)".
std::vector<std::string> errors_of(const std::string& text, const Dialect& dialect = {}) {
  std::vector<std::string> errors;
  try {
    check_types(parsed(text, dialect));
  } catch (const Failure& failure) {
    for (const Diagnostic& error : failure.diagnostics()) {
      const Range range = error.primary->range;
      errors.push_back(std::string(name_of(error.code)) + " at `" +
                       text.substr(range.begin, range.end - range.begin) + "`: " + error.message +
                       " (" + error.notes.at(0).substr(0, error.notes[0].find(':')) + ")");
    }
  }
  return errors;
}

using Errors = std::vector<std::string>;

TEST(Term, FollowsTheCoursesStyle) {
  EXPECT_EQ(to_term_text(parsed("[ ECHO (add X 42) ]")),
            "prog([echo(app(id(add),[id('X'),num(42)]))]).\n");
  EXPECT_EQ(to_term_text(parsed("[VAR mod (vec (int * bool -> void)); CALL is (len a b) -1]")),
            "prog([var(mod,vec(arrow([int,bool],void))),"
            "call(is,[app(id(len),[id(a),id(b)]),num(-1)])]).\n");
}

TEST(Blame, GivesThePlaceTheRuleAndBothTypes) {
  EXPECT_EQ(errors_of("[ECHO (add 1 (if true 2 false))]"),
            Errors{"type-mismatch at `false`: expected `int`, found `bool` (rule IF)"});
  EXPECT_EQ(errors_of("[FUN f int [x:int] x; CALL f 1]"),
            Errors{"not-a-procedure at `f`: `f` is not a procedure: its type is `(int -> int)` "
                   "(rule CALL)"});
  EXPECT_EQ(errors_of("[FUN f int [x:int] [IF true [RETURN true] [ECHO 1]; RETURN 1]; ECHO 1]"),
            Errors{"type-mismatch at `true`: RETURN in `f`: expected `int`, found `bool` "
                   "(rule FUNP)"});
}

TEST(Blame, RefusesABooleanWhereANameIsNeeded) {
  const std::pair<const char*, const char*> cases[] = {
      {"[CALL true 1]", "not-a-procedure at `true`"},
      {"[SET false true]", "not-a-variable at `false`"},
      {"[PROC p [var b:bool] [ECHO 1]; CALL p (adr true)]", "not-a-variable at `true`"},
  };
  for (const auto& [text, expected] : cases) {
    const Errors errors = errors_of(text, {.edition = Edition::Of2022});
    ASSERT_EQ(errors.size(), 1U) << text;
    EXPECT_TRUE(errors[0].starts_with(expected)) << errors[0];
  }
}

TEST(Blame, NestedBlocksAreTypedOnce) {
  std::string body = "[ECHO true]";
  for (int depth = 0; depth < 200; ++depth)
    body.insert(0, "[IF true ").append(" [ECHO 1]; ECHO 2]");
  EXPECT_EQ(errors_of(body).size(), 1U);
}

TEST(Blame, ALongListOfArgumentsIsWalkedOnce) {
  std::string text = "[ECHO (add";
  for (int i = 0; i < 100'000; ++i) text += " 1";
  EXPECT_EQ(errors_of(text + ")]").size(), 1U);
}

TEST(Blame, ReportsIndependentErrorsWithoutCascades) {
  EXPECT_EQ(
      errors_of("[CONST x int (f 1); ECHO (add x (f y)); ECHO true; ECHO (eq (len 1 2) x)]"),
      (Errors{"unknown-name at `f`: `f` is not declared here (rule SYM)",
              "unknown-name at `y`: `y` is not declared here (rule SYM)",
              "type-mismatch at `true`: expected `int`, found `bool` (rule ECHO)",
              "argument-count at `(len 1 2)`: `len` takes 1 argument, and is given 2 (rule LEN)"}));
}

TEST(Blame, AnErrorInAStatementIsNotBlamedOnThoseAroundIt) {
  const Errors errors = errors_of(
      "[FUN f int [x:bool] [IF x [IF x [RETURN 1] [RETURN 2]; ECHO 3] [RETURN 4]; ECHO 5]; ECHO "
      "6]");
  ASSERT_EQ(errors.size(), 1);
  EXPECT_TRUE(errors[0].starts_with("unreachable-command at `ECHO 3`")) << errors[0];
}

TEST(Blame, FollowsThePathThatDoesNotReturn) {
  const Errors errors = errors_of(
      "[FUN f int [b:bool] [IF b [IF b [RETURN 1] [ECHO 2]] [IF b [RETURN 3] [ECHO 4]]]; ECHO 0]");
  ASSERT_EQ(errors.size(), 1U);
  EXPECT_TRUE(errors[0].starts_with("missing-return at `ECHO 2`")) << errors[0];
}

TEST(Blame, HintsAtTheRepair) {
  const std::pair<const char*, const char*> cases[] = {
      {"[CONST total int 1; ECHO totla]", "did you mean `total`?"},
      {"[PROC p [n:int] [CALL p n]; ECHO 1]", "add REC"},
      {"[ECHO x; CONST x int 1; ECHO x]", "move that up"},
      {"[IF true [VAR x int; ECHO 1] [ECHO 2]; ECHO x]", "only inside the block"},
      {"[ECHO (mod 7 2)]", "(sub a (mul b (div a b)))"},
      {"[PROC p [var n:int] [ECHO n]; VAR x int; CALL p x]", "pass (adr x)"},
      {"[PROC p [var n:int] [ECHO n]; CALL p (nth (alloc 1) 0)]", "pass (adr (nth (alloc 1) 0))"},
      {"[PROC p [n:int] [ECHO n]; VAR x int; CALL p (adr x)]", "pass `x` itself"},
  };
  for (const auto& [text, hint] : cases) {
    try {
      check_types(parsed(text));
      ADD_FAILURE() << "accepted: " << text;
    } catch (const Failure& failure) {
      EXPECT_EQ(failure.diagnostics().size(), 1U) << text;
      EXPECT_NE(failure.diagnostics()[0].hint.find(hint), std::string::npos) << text;
    }
  }
}

TEST(Check, TheContextGivesAllocItsElementType) {
  const CheckedProgram checked =
      check_types(parsed("[CONST v (vec (vec int)) (alloc 2); ECHO (len (alloc 3))]"));
  const auto& commands = checked.program().body().commands;
  EXPECT_EQ(checked.element_sort_of(*as<ConstDec>(*commands[0])->value), Sort::Vector);
  EXPECT_EQ(checked.element_sort_of(*as<Len>(*as<Echo>(*commands[1])->value)->vector), Sort::Open);
}

}  // namespace
}  // namespace aps
