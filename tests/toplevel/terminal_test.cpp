// `aps prolog` on a pseudo-terminal: prompts, keys, editing, history and the tracer's commands.
#include "tests/toplevel/pseudo_terminal.h"

namespace aps::test {
namespace {

class Terminal : public PseudoTerminal {
 protected:
  void SetUp() override { start(); }

  void start() {
    const std::string file = home().write("p.pl", "p(X) :- q(X), r(X). q(1). q(2). r(2).");
    start_aps("prolog", file.c_str());
    expect("?- ");
  }
};

TEST_F(Terminal, AsksOnlyWhileAChoiceIsLeft) {
  type("q(\n", "|    ");
  type("X).\n", "X = 1 ");
  EXPECT_EQ(type(";", "?- "), ";\nX = 2.\n\n");
  type("q(X).\n", "X = 1 ");
  EXPECT_EQ(type("\n", "?- "), ".\n\n");
}

TEST_F(Terminal, ControlCAbortsAndKeepsTheProgram) {
  type("assertz(kept(7)), X is 6 * 7, writeln(X), repeat, fail.\n", "42\n");
  send("\x03");
  expect("% Execution aborted\n?- ");
  type("q(X).\n", "X = 1 ");
  type("\x03", "% Execution aborted\n?- ");
  type("unfinished(\n", "|    ");
  type("\x03", "?- ");
  type("kept(X).\n", "X = 7.\n");
}

TEST_F(Terminal, ControlDEndsAReadAndThenTheToplevel) {
  type("read(X).\n", "|: ");
  type("\x04", "X = end_of_file.\n\n?- ");
  type("get_char(C).\n", "|: ");
  type("é\n", "C = é.\n\n?- ");
  type("\x04", "\n");
  EXPECT_EQ(wait_for_exit(), 0);
}

TEST_F(Terminal, EditsLinesAndRemembersThemBetweenRuns) {
  type("is 6 *\x01X \n", "|    ");  // Ctrl-A goes to the start of the line.
  type("7.\n", "X = 42.\n\n?- ");
  type("halt(3).\n", "\n");
  EXPECT_EQ(wait_for_exit(), 3);
  start();
  type("\033[A\033[A\n", "X = 42.\n");
}

TEST_F(Terminal, TheTracerObeysItsKeys) {
  type("trace.\n", "[trace] ?- ");
  type("p(2).\n", "Call: (1) p(2) ? ");
  EXPECT_EQ(type("s", " ? "), "skip\n   Exit: (1) p(2)");
  type("a", "% Execution aborted\n[trace] ?- ");
  type("p(X).\n", " ? ");
  type("c", "creep\n   Call: (2) q(");
  EXPECT_TRUE(type("l", "[trace] ?- ").ends_with(" ? leap\nX = 2.\n\n"));
  type("p(X).\n", " ? ");
  EXPECT_EQ(type("n", "?- "), "nodebug\nX = 2.\n\n");
}

TEST_F(Terminal, AProgramChoosesItsPrompt) {
  type("prompt(Old, 'name? '), read(X).\n", "\nname? ");
  type("ada.\n", "Old = '|: ',\nX = ada.");
}

class MarseilleTerminal : public PseudoTerminal {};

TEST_F(MarseilleTerminal, PrologTwoShowsOnePrompt) {
  start_aps("prolog", "--syntax=prolog2");
  expect(">");
  EXPECT_EQ(type("eg(x,1);\n", "x=1\n>").find("|:"), std::string::npos);
}

}  // namespace
}  // namespace aps::test
