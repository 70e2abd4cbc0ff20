// `aps repl` on a pseudo-terminal: prompts, Ctrl-C and the history.
#include "tests/toplevel/pseudo_terminal.h"

namespace aps::test {
namespace {

class Prompt : public PseudoTerminal {
 protected:
  void SetUp() override { start(); }

  void start() {
    start_aps("repl", "--color=never");
    expect("aps> ");
  }

  // Gives what is shown up to the next prompt.
  std::string enter(const std::string& keys) { return type(keys + "\n", "aps> "); }
};

TEST_F(Prompt, AsksForTheRestOfAnEntry) {
  type("(add 1\n", "...> ");
  EXPECT_EQ(enter("2)"), "2)\nit : int = 3\n");
  type("\x04", "");
  EXPECT_EQ(wait_for_exit(), 0);
}

TEST_F(Prompt, ShowsOutputAtOnceAndUndoesWhatControlCStops) {
  enter("VAR x int; SET x 1");
  type("SET x 2; ECHO (mul 6 7); WHILE true [ SET x 3 ]\n", "42\n");
  send("\x03");
  EXPECT_NE(expect("aps> ").find("undone"), std::string::npos);
  EXPECT_EQ(enter("x"), "x\nit : int = 1\n");
}

TEST_F(Prompt, RecallsAnEntryOfTheLastSession) {
  enter("(mul 6 7)");
  type("\x04", "");
  ASSERT_EQ(wait_for_exit(), 0);
  start();
  EXPECT_NE(enter("\x1b[A").find("it : int = 42"), std::string::npos);
}

}  // namespace
}  // namespace aps::test
