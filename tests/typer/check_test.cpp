// The Prolog term, and what a failed proof says.
#include "typer/check.h"

#include <gtest/gtest.h>

#include "frontend/diagnostic.h"
#include "frontend/parse.h"
#include "typer/term.h"

namespace aps {
namespace {

Program parsed(const std::string& text) {
  return parse(std::make_shared<Source>("t.aps", text), {});
}

// Each error as "code at `marked text`: message (note)".
std::vector<std::string> errors_of(const std::string& text) {
  std::vector<std::string> errors;
  try {
    check_types(parsed(text));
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

TEST(Blame, NestedBlocksAreTypedOnce) {
  std::string body = "[ECHO true]";
  for (int depth = 0; depth < 200; ++depth)
    body.insert(0, "[IF true ").append(" [ECHO 1]; ECHO 2]");
  EXPECT_EQ(errors_of(body).size(), 1U);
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
