// Running one hand-in: the suite's settings, the reading of answers, the limits and the sandbox.
#include "course/grade/hand_in.h"

#include <gtest/gtest.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "course/grade/answers.h"
#include "frontend/diagnostic.h"
#include "tests/support/files.h"

namespace aps::grade {
namespace {

namespace fs = std::filesystem;
using testing::IsSubstring;

struct Printed {
  std::string out;
  std::string err;
  int status;
  std::string read_as;  // "-" for no answer
};

void expect_readings(Part part, bool strict, const std::vector<Printed>& cases) {
  for (const Printed& each : cases) {
    const Run run = judge({Ending::Exited, each.status, each.out, each.err}, {}, part, {strict});
    const bool answered = run.status == Status::Passed || run.status == Status::Wrong;
    EXPECT_EQ(answered ? run.answer : "-", each.read_as) << each.out << each.err << each.status;
  }
}

TEST(Answers, OfTypers) {
  expect_readings(Part::Typing, false,
                  {{"OK\r\n", "", 0, "ok"},
                   {"\x1b[31mKO\x1b[0m", "", 0, "ko"},
                   {"void\n", "", 1, "ok"},
                   {"true.\n", "", 0, "ok"},
                   {"false.\n", "", 0, "ko"},
                   {"ko\ntrue.\n", "", 0, "ko"},
                   {"Typing: ok\n", "", 0, "ok"},
                   {"not ok\n", "", 0, "ko"},
                   {"type error: expected void\n", "", 0, "ko"},
                   {"", "", 0, "ok"},
                   {"", "", 255, "ko"},
                   {"", "Warning: t.pl:3:\nWarning:    Singleton variables: [Error]\n", 0, "ok"},
                   {"Warning: t.pl:3:\n\tGoal failed: ko\nvoid\n", "", 0, "ok"},
                   {"ok\nko\n", "", 0, "-"},
                   {"hello\n", "", 0, "-"},
                   {"ko\n", "", 139, "-"},
                   {"", "", 127, "-"},
                   {"ko\n", "./typrog: 2: ./prologTerm: not found\n", 1, "-"},
                   {"ko\n", "Segmentation fault\n", 0, "-"}});
  expect_readings(Part::Typing, true,
                  {{"ko\n", "", 1, "ko"}, {"OK\n", "", 0, "-"}, {"", "", 1, "-"}});
}

TEST(Answers, OfEvaluators) {
  expect_readings(Part::Evaluation, false,
                  {{"1\n-2\n", "", 0, "1\n-2\n"},
                   {"1;2;eval\n", "", 0, "1\n2\n"},
                   {"ok\n1; 2 eval", "", 0, "1\n2\n"},
                   {"1\n", "Warning: line 3: error\n", 0, "1\n"},
                   {"1\n", "", 2, "1\nerror\n"},
                   {"1\n", "Fatal error: exception Division_by_zero\n", 0, "1\nerror\n"},
                   {"1;2;Error: index 5\n", "", 0, "1\n2\nerror\n"},
                   {"1\n5 is out of bounds\n", "", 0, "1\nerror\n"},
                   {"1\nerror\n2\n", "", 0, "-"},
                   {"1.5\n", "", 0, "-"},
                   {"1\n", "Fatal error: exception Stack_overflow\n", 2, "-"}});
  expect_readings(Part::Evaluation, true, {{"1\n", "", 1, "1\nerror\n"}, {"1;2\n", "", 0, "-"}});
}

class OneHandIn : public testing::Test {
 protected:
  OneHandIn() { add_test("one"); }

  void add_test(const std::string& name) {
    folder.write("suite/" + name + ".aps", "[ ECHO 1 ]");
    folder.write("suite/" + name + ".expected", "1\n");
  }
  GradedSuite load(const std::string& settings = "") {
    folder.write("suite/grade.toml", settings);
    return load_suite(folder.path() / "suite", {});
  }
  std::string refusal(const std::string& settings) try {
    load(settings);
    return "accepted";
  } catch (const Failure& failure) {
    return failure.what();
  }
  fs::path script(const std::string& body, const std::string& name = "exeprog") {
    fs::permissions(folder.write("student/" + name, "#!/bin/sh\n" + body), fs::perms::owner_all);
    return folder.path() / "student";
  }
  grade::Run evaluate(const std::string& body, const std::string& settings = "") {
    const GradedSuite suite = load(settings);
    return HandIn(script(body), suite).run(0, Part::Evaluation);
  }

  test::TemporaryFolder folder;
};

template <typename Condition>
bool soon(Condition holds) {
  for (int attempt = 0; attempt < 3000 && !holds(); ++attempt) usleep(10'000);
  return holds();
}

bool is_dead(const std::string& process) {
  std::string state;
  std::getline(std::ifstream("/proc/" + std::to_string(std::stoi(process)) + "/stat"), state);
  return state.empty() || state.find(") Z") != std::string::npos;
}

TEST_F(OneHandIn, SettingsReachTheTests) {
  add_test("APS1a/2022-x");
  add_test("aps2/20221");
  const GradedSuite suite = load("hidden = ['aps2']\n[weights.tests]\n'o*' = 5\n'*e' = 2.5\n");
  EXPECT_EQ(suite.tests[0].level, Level::Aps1a);
  EXPECT_EQ(suite.tests[0].edition, Edition::Of2022);
  EXPECT_EQ(suite.tests[1].edition, Edition::Of2018);
  EXPECT_TRUE(suite.tests[1].hidden && !suite.tests[2].hidden);
  EXPECT_EQ(suite.tests[2].weight, 2.5);
  EXPECT_EQ(load("edition = 2022").tests[1].edition, Edition::Of2022);
  EXPECT_EQ(load().fingerprints, suite.fingerprints);
  EXPECT_NE(load("limits.seconds = 1").fingerprints, suite.fingerprints);
}

TEST_F(OneHandIn, MistakesInSettingsNameTheirLine) {
  for (const std::string line :
       {"biuld = 'make'", "build = 3", "version = 2", "hidden = ['x*']", "limits.seconds = nan",
        "typer = []", "typer = 'a | b'", "subfolders.aps0 = '../x'", "edition = 1", "= ="}) {
    EXPECT_PRED_FORMAT2(IsSubstring, "grade.toml:2: ", refusal("\n" + line));
  }
  fs::remove(folder.path() / "suite/one.expected");
  EXPECT_PRED_FORMAT2(IsSubstring, "one.expected", refusal(""));
  fs::remove(folder.path() / "suite/one.aps");
  EXPECT_PRED_FORMAT2(IsSubstring, "no test", refusal(""));
}

TEST_F(OneHandIn, GetsAnAnonymousCopyAndNoInput) {
  EXPECT_EQ(evaluate("cat; echo $1; cat $1; touch mark").excerpt,
            "$TMPDIR/program.aps\n[ ECHO 1 ]\n");
  EXPECT_FALSE(fs::exists(folder.path() / "student/mark"));
}

TEST_F(OneHandIn, BreakdownsEarnNothing) {
  EXPECT_EQ(evaluate("echo 1; sleep 60", "limits.seconds = 0.1").status, Status::Timeout);
  EXPECT_EQ(evaluate("yes 1").status, Status::Flood);
  EXPECT_EQ(evaluate("echo 1; kill -SEGV $$").status, Status::Crashed);
  EXPECT_EQ(evaluate("echo 1", "build = 'false'").status, Status::Unbuilt);
  EXPECT_EQ(evaluate("echo 1", "evaluator = './absent'").status, Status::Missing);
  EXPECT_EQ(evaluate(R"(printf '\377\376\0\1')").status, Status::Unreadable);
  EXPECT_PRED_FORMAT2(IsSubstring, "MiB of memory",
                      evaluate("(head -c 99000000 /dev/zero; sleep 60) | tail -n 1",
                               "limits = { memory_mib = 16, seconds = 30 }")
                          .excerpt);
}

TEST_F(OneHandIn, ExplainsAScriptThatCannotStart) {
  const GradedSuite suite = load();
  folder.write("student/typrog", "#!/bin/sh\necho ok\n");
  const fs::path student = script("");
  folder.write("student/exeprog", "#!/bin/sh\r\necho 1\r\n");
  HandIn hand_in(student, suite);
  EXPECT_PRED_FORMAT2(IsSubstring, "chmod +x", hand_in.run(0, Part::Typing).excerpt);
  EXPECT_PRED_FORMAT2(IsSubstring, "CR LF", hand_in.run(0, Part::Evaluation).excerpt);
}

TEST_F(OneHandIn, BuildsInTheSubfolderOfACopy) {
  const GradedSuite suite = load("build = 'echo 1 > link'\nsubfolders.aps1 = 'A'");
  const fs::path student = script("cat data", "A/exeprog");
  fs::create_symlink(folder.write("student/A/data", "2"), student / "A/link");
  fs::create_symlink(".", student / "loop");
  mkfifo((student / "pipe").c_str(), 0600);
  const std::string before = fingerprint_of(student);
  EXPECT_EQ(HandIn(student, suite).run(0, Part::Evaluation).status, Status::Passed);
  EXPECT_EQ(fingerprint_of(student), before);
  folder.write("student/A/data", "3");
  EXPECT_NE(fingerprint_of(student), before);
}

TEST_F(OneHandIn, SeveralRunAtOnce) {
  const GradedSuite suite = load();
  const fs::path student = script("echo 1");
  std::array<std::jthread, 4> threads;
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (int round = 0; round < 10; ++round) {
        EXPECT_EQ(HandIn(student, suite).run(0, Part::Evaluation).status, Status::Passed);
      }
    });
  }
}

TEST_F(OneHandIn, ItsChildrenEndWithIt) {
  const std::string child = evaluate("sleep 60 & echo $!").answer;
  EXPECT_TRUE(soon([&] { return is_dead(child); }));
}

TEST_F(OneHandIn, NothingOutlivesAKilledGrader) {
  const fs::path note = folder.path() / "note";
  const pid_t grader = fork();
  ASSERT_GE(grader, 0);
  if (grader == 0) {
    evaluate("sleep 60 & sleep 0.2; echo $! $PWD > n; mv n " + note.string() + "; wait",
             "limits.seconds = 60");
    _exit(0);
  }
  std::string child;
  std::string copy;
  EXPECT_TRUE(soon([&] { return static_cast<bool>(std::ifstream(note) >> child >> copy); }));
  kill(grader, SIGKILL);
  waitpid(grader, nullptr, 0);
  EXPECT_TRUE(soon([&] { return is_dead(child) && !fs::exists(copy); }));
}

TEST_F(OneHandIn, TheSandboxHidesTheSuiteTheOthersAndTheNetwork) {
  const std::string top = folder.path();
  GradedSuite suite = load("sandbox.visible = ['" + top + "']");
  suite.config.out_of_sight = {folder.write("other/work", "other\n").parent_path()};
  folder.write("tool", "tool\n");
  try {
    check_sandbox(suite.config);
  } catch (const Failure& failure) {
    GTEST_SKIP() << failure.what();
  }
  const fs::path student = script("cd " + top + "; cat tool suite/*.expected other/work 2>&-; :");
  script("sed -n 's/ *\\(.*\\):.*/\\1/p' /proc/net/dev; cat $1", "typrog");
  EXPECT_EQ(HandIn(student, suite).run(0, Part::Evaluation).excerpt, "tool\n1\nother\n");
  suite.config.sandbox = true;
  HandIn hand_in(student, suite);
  EXPECT_EQ(hand_in.run(0, Part::Evaluation).excerpt, "tool\n");
  EXPECT_EQ(hand_in.run(0, Part::Typing).excerpt, "lo\n[ ECHO 1 ]\n");
  suite.config.typer = {"./absent"};
  EXPECT_EQ(hand_in.run(0, Part::Typing).status, Status::Missing);
}

}  // namespace
}  // namespace aps::grade
