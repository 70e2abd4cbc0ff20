// `aps prolog` with no terminal: goals on the command line, and queries from a pipe.
#include <gtest/gtest.h>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

constexpr std::string_view program = R"(
  colour(red). colour(green).
  warm(C) :- colour(C), C \== red.
  first(C) :- colour(C), !.
  sign(N, S) :- ( N < 0 -> S = minus ; S = plus ).
  risky :- throw(oops).
  grow(L) :- grow([x|L]), L = [].
)";

ProcessResult run_prolog(std::vector<std::string> options, std::string_view input = "") {
  const TemporaryFolder folder;
  options.insert(options.begin(), {"prolog", folder.write("program.pl", program).string()});
  return run_aps(std::move(options), input);
}

TEST(Goal, GivesTheExitStatus) {
  const std::pair<const char*, int> cases[] = {
      {"colour(red)", 0}, {"colour(blue)", 1}, {"risky", 2},   {"nonesuch", 2},
      {"colour(", 2},     {"abort", 1},        {"halt(7)", 7}, {"halt", 0}};
  for (const auto& [goal, status] : cases) {
    EXPECT_EQ(run_prolog({"-g", goal}).status, status) << goal;
  }
}

TEST(Goal, SeveralRunInTurnUntilOneFails) {
  EXPECT_EQ(run_prolog({"-g", "write(a)", "-g", "write(b)", "-g", "fail", "-g", "write(c)"}).out,
            "ab");
}

TEST(Goal, AMissingFileStopsTheCommand) {
  const ProcessResult result = run_aps({"prolog", "no-such-file.pl", "-g", "write(ran)"});
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.out, "");
  EXPECT_NE(result.err.find("no-such-file.pl"), std::string::npos);
}

TEST(Goal, IsoSetsTheFlag) {
  EXPECT_EQ(run_prolog({"--iso", "-g", "current_prolog_flag(iso, true)"}).status, 0);
  EXPECT_EQ(run_prolog({"-g", "current_prolog_flag(iso, true)"}).status, 1);
}

TEST(Goal, TheTimeLimitKeepsTheOutput) {
  const ProcessResult result = run_prolog({"--timeout", "1", "-g", "write(a), repeat, fail"});
  EXPECT_EQ(result.status, 5);
  EXPECT_EQ(result.out, "a");
}

TEST(Goal, ExhaustionCanBeCaught) {
  const std::string goal = "catch(grow([]), error(resource_error(_), _), write(caught))";
  EXPECT_EQ(run_prolog({"--max-memory", "16", "-g", goal}).out, "caught");
}

TEST(Pipe, PrintsAnswers) {
  const std::pair<const char*, const char*> cases[] = {
      {"true.", "true."},
      {"colour(blue).", "false."},
      {"write(a).", "a\ntrue."},
      {"X =\n  'A b', % why\n Y = \"s\".", "X = 'A b',\nY = \"s\"."},
      {"X = (a :- b), Y = [1,2].", "X = (a:-b),\nY = [1, 2]."},
      {"X = Y, Z = Y.", "X = Y, Y = Z."},
      {"X = 1, Y = 1.", "X = Y, Y = 1."},
      {"X = f(Y, _).", "X = f(Y, _)."},
      {"length(L, 1), M = L-_A.", "L = [_B],\nM = [_B]-_A."},
      {"X = f(X).", "X = f(X)."},
      {"X = [a|X], Y = h(X).", "X = [a|X],\nY = h(X)."},
      {"assertz((c(f(Y)) :- Y = g(Y))), c(X).", "X = f(_S1), % where\n    _S1 = g(_S1)."},
      {"dif(X, a).", "dif(X, a)."},
      {"freeze(X, colour(Y)), Y = red.", "Y = red,\nfreeze(X, colour(red))."},
      {"colour(C).", "C = red ."},
      {"colour(C). ;", "C = red ;\nC = green."},
      {"colour(C), C == red.\n;\n", "C = red ;\nfalse."},
      {"colour(C).\nfirst(C).", "C = red .\n\nC = red."},
      {"read(X).\nhello.\n", "X = hello."},
  };
  for (const auto& [query, answer] : cases) {
    const ProcessResult result = run_prolog({}, query);
    EXPECT_EQ(result.out, std::string(answer) + "\n\n") << query;
    EXPECT_EQ(result.err, "") << query;
  }
}

TEST(Pipe, GoesOnAfterAnError) {
  for (const std::string query : {"risky.", "foo(.", "X.", "1.", "grow([]).", "abort."}) {
    const ProcessResult result = run_prolog({"--max-memory", "16"}, query + "\nX = 1.\n");
    EXPECT_EQ(result.out, "\nX = 1.\n\n") << query;
    EXPECT_NE(result.err, "") << query;
    EXPECT_EQ(result.status, 0) << query;
  }
}

TEST(Trace, ShowsEveryPort) {
  EXPECT_EQ(run_prolog({"-g", "trace, \\+ warm(red), catch(risky, oops, true)"}).err,
            R"(   Call: (1) warm(red)
   Call: (2) colour(red)
   Exit: (2) colour(red)
   Call: (2) red\==red
   Fail: (2) red\==red
   Fail: (1) warm(red)
   Call: (1) catch(risky, oops, true)
   Call: (2) risky
   Call: (3) throw(oops)
   Exception: (3) throw(oops)
   Exception: (2) risky
   Exit: (1) catch(risky, oops, true)
)");
  EXPECT_NE(run_prolog({"-g", "trace, warm(_)"}).err.find("Redo: (2) colour(red)\n   Exit: (2)"),
            std::string::npos);
}

TEST(Trace, LastsUntilNotrace) {
  EXPECT_EQ(run_prolog({}, "trace. colour(red). notrace. colour(green).").err,
            "   Call: (1) colour(red)\n   Exit: (1) colour(red)\n");
}

TEST(Trace, ChangesNoAnswer) {
  for (const std::string query :
       {"first(C)", "warm(C)", "sign(-1, S), sign(1, T)", "colour(C), !", "colour(C), call(!)",
        "( colour(C), ! ; C = blue )", "( colour(C) *-> true ; C = none )", "colour(C), \\+ \\+ !",
        "( colour(C), ! -> true ), colour(D)", "findall(C, call(colour, C), L)",
        "catch((colour(C), risky), E, true)", "dif(C, red), colour(C)", "once(colour(C))"}) {
    const std::string all = "Q = (" + query + "), Q, numbervars(Q, 0, _), print(yes(Q)), fail.";
    const ProcessResult traced = run_prolog({}, "trace, " + all);
    EXPECT_EQ(traced.out, run_prolog({}, all).out) << query;
    EXPECT_TRUE(traced.out.starts_with("yes(")) << query;
  }
}

TEST(Consult, ReadsClausesFromTheUser) {
  EXPECT_EQ(
      run_prolog({}, "[user].\nz(1).\nend_of_file.\n[user].\ny(2).\nend_of_file.\nz(Z), y(Y).").out,
      "true.\n\ntrue.\n\nZ = 1,\nY = 2.\n\n");
}

}  // namespace
}  // namespace aps::test
