// aps check --rules, on a small typer with the mistakes that students make.
#include <gtest/gtest.h>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

// It forgets `sub`, and its look-up finds hidden bindings too.
constexpr std::string_view small_typer = R"(
assoc(X, [(X,T)|_], T).
assoc(X, [_|G], T) :- assoc(X, G, T).
type(_, num(_), int).
type(G, id(X), T) :- assoc(X, G, T).
type(G, app(F, Es), T) :- type(G, F, arrow(Ts, T)), maplist(type(G), Es, Ts).
commands(_, []).
commands(G, [echo(E)|Cs]) :- type(G, E, int), commands(G, Cs).
commands(G, [const(X, T, E)|Cs]) :- type(G, E, T), commands([(X,T)|G], Cs).
verdict(prog(Cs), ok) :- commands([(true,bool), (add,arrow([int,int],int))], Cs), !.
verdict(_, ko).
main_stdin :- read(user_input, P), verdict(P, V), print(V), nl, (V = ok -> halt(0) ; halt(1)).
)";

ProcessResult checked_by(std::string_view typer, std::string_view program,
                         std::vector<std::string> options = {}) {
  const TemporaryFolder folder;
  options.insert(options.begin(), {"check", "-", "--rules", folder.write("my.pl", typer)});
  return run_aps(options, program);
}

#define EXPECT_SAYS(result, part) \
  EXPECT_NE((result).err.find(part), std::string::npos) << (result).err

TEST(StudentTyper, AgreementGivesTheUsualStatus) {
  const ProcessResult accepted = checked_by(small_typer, "[ECHO (add 1 2)]");
  EXPECT_EQ(accepted.out + accepted.err, "ok\n");
  EXPECT_EQ(accepted.status, 0);
  const ProcessResult refused = checked_by(small_typer, "[ECHO true]");
  EXPECT_EQ(refused.out, "ko\n");
  EXPECT_EQ(refused.status, 4);
}

TEST(StudentTyper, AWrongRefusalShowsTheGoalThatMattered) {
  const ProcessResult result = checked_by(small_typer, "[ECHO (add 1 2); ECHO (sub 1 2)]");
  EXPECT_EQ(result.out, "ko\n");
  EXPECT_EQ(result.status, 1);
  EXPECT_SAYS(result, "is\n    assoc(sub, [], arrow(A, int))\n");
  EXPECT_SAYS(result, "says ko, and the reference says ok");
}

TEST(StudentTyper, AWrongAcceptanceShowsOurError) {
  const ProcessResult result =
      checked_by(small_typer, "[CONST x int 1; CONST x bool true; ECHO x]");
  EXPECT_EQ(result.out, "ok\n");
  EXPECT_EQ(result.status, 1);
  EXPECT_SAYS(result, "[type-mismatch]");
}

TEST(StudentTyper, OurOwnRulesAreSuchATyper) {
  const ProcessResult result =
      run_aps({"check", "-", "--rules", project_path("typer/aps2018.pl")}, "[ECHO (add 1 true)]");
  EXPECT_EQ(result.out, "ko\n");
  EXPECT_EQ(result.status, 4);
  EXPECT_SAYS(result, "id(true), int)");
}

TEST(StudentTyper, IsHeldToTheLimitsAndWritesNoFile) {
  EXPECT_EQ(checked_by("main_stdin :- main_stdin.", "[ECHO 1]", {"--timeout", "0.2"}).status, 5);
  EXPECT_EQ(
      checked_by("main_stdin :- f(a). f(X) :- f(s(X)), f(X).", "[ECHO 1]", {"--max-memory", "64"})
          .status,
      5);
  const TemporaryFolder folder;
  const std::string target = folder.path() / "written";
  const ProcessResult result =
      checked_by("main_stdin :- open('" + target + "', write, _), write(ok).", "[ECHO 1]");
  EXPECT_EQ(result.status, 1);
  EXPECT_SAYS(result, "neither ok nor ko");
  EXPECT_FALSE(std::filesystem::exists(target));
}

}  // namespace
}  // namespace aps::test
