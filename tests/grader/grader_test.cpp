// `aps grade` on whole classes: marks, diagnoses, the journal, resuming and shards.
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

const std::string heading = "submission,passed,total,score,diagnosis\n";
const std::string right_typer = "if grep -q true \"$1\"; then echo ko; else echo ok; fi";
const std::string right_evaluator = "tr -cd '0-9\\n' < \"$1\"";

// The suite has seven runs: three programs to type and evaluate, and one to refuse.
class Grader : public testing::Test {
 protected:
  Grader() {
    for (const std::string number : {"1", "2", "3"}) {
      add_test("echo" + number, "[ ECHO " + number + " ]", number);
    }
    add_test("ill", "[ ECHO true ]", "error: type");
  }

  void add_test(const std::string& name, const std::string& program, const std::string& expected) {
    folder_.write("suite/" + name + ".aps", program + "\n");
    folder_.write("suite/" + name + ".expected", expected + "\n");
  }

  void add_hand_in(const std::string& name, const std::string& typer = right_typer,
                   const std::string& evaluator = right_evaluator) {
    for (const auto& [file, script] : {std::pair{"/typrog", typer}, {"/exeprog", evaluator}}) {
      std::filesystem::permissions(folder_.write(name + file, "#!/bin/sh\n" + script + "\n"),
                                   std::filesystem::perms::owner_all);
    }
  }

  // Runs in the scratch folder, where "$APS" is this build's.
  ProcessResult shell(const std::string& script) const {
    return run_command({"env", "APS=" + aps_binary(), "sh", "-c", "cd \"$0\" || exit\n" + script,
                        folder_.path().string()});
  }

  ProcessResult grade(const std::string& arguments) const {
    return shell("\"$APS\" grade suite --timeout 60 " + arguments);
  }

  std::string marks(const std::string& arguments) const {
    const ProcessResult result = grade(arguments + " --csv -");
    EXPECT_EQ(result.status, 0) << result.err;
    return result.out;
  }

  void expect_refusal(const std::string& arguments, const std::string& words) const {
    const ProcessResult result = grade(arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_NE(result.err.find(words), std::string::npos) << result.err;
  }

  void expect_resumption(const std::string& arguments, int kept, int made) const {
    EXPECT_EQ(grade(arguments + " --resume").err,
              "kept " + std::to_string(kept) + " runs from `.aps-grade/suite.jsonl`, and made " +
                  std::to_string(made) + "\n");
  }

  std::string contents(const std::string& name) const { return read_file(folder_.path() / name); }

  TemporaryFolder folder_;
};

TEST_F(Grader, MarksEachHandInUnderANameOfItsOwn) {
  add_hand_in("monday/pair");
  add_hand_in("friday/pair", "echo ko");
  folder_.write("empty/README", "");
  EXPECT_EQ(marks("monday/pair/ friday/pair empty ./empty"),
            heading + "empty,0,4,0.00,\nfriday/pair,0,4,50.00,\nmonday/pair,4,4,100.00,\n");
}

TEST_F(Grader, NamesAVariantOnlyOnEvidence) {
  add_test("scope", "[ CONST x int 1; FUN f int [y:int] x; CONST x int 2; ECHO (f 0) ]", "1");
  add_test("ill-call", "[ ECHO (1 true) ]", "error: type");
  add_hand_in("dynamic", right_typer, "'" + aps_binary() + "' run --with dynamic-scope \"$1\"");
  add_hand_in("constant", right_typer, "echo 42");
  add_hand_in("lenient", "echo ok", "'" + aps_binary() + "' run \"$1\"");
  EXPECT_EQ(marks("dynamic constant lenient"),
            heading +
                "constant,2,6,50.00,\ndynamic,5,6,87.50,behaves like dynamic-scope on 1 test\n"
                "lenient,4,6,83.33,\n");
}

TEST_F(Grader, ResumesAfterAKillAndLocksUntilThen) {
  // Waits in its fourth run, for as long as the gate is there.
  const std::string here = "'" + folder_.path().string() + "'";
  add_hand_in("a");
  add_hand_in("b", right_typer,
              "grep -q 2 \"$1\" && while [ -e " + here + "/gate ]; do touch " + here +
                  "/waiting; sleep 0.05; done\n" + right_evaluator);
  const ProcessResult killed = shell(R"(
    touch gate
    "$APS" grade suite a b --timeout 60 --jobs 1 >/dev/null 2>&1 & grader=$!
    while [ ! -e waiting ] && kill -0 $grader; do sleep 0.02; done
    "$APS" grade suite a b --resume
    kill -9 $grader; wait $grader; echo $?
    rm gate
    "$APS" grade suite --merge .aps-grade/suite.jsonl
    printf '{"event":"ru' >> .aps-grade/suite.jsonl)");
  EXPECT_EQ(killed.out, "137\n");
  EXPECT_NE(killed.err.find("another `aps grade` is using it"), std::string::npos) << killed.err;
  EXPECT_NE(killed.err.find("is unfinished"), std::string::npos) << killed.err;

  expect_resumption("a b --json resumed.json", 10, 4);
  expect_resumption("a b", 14, 0);
  ASSERT_EQ(grade("a b --json unbroken.json").status, 0);
  EXPECT_EQ(contents("resumed.json"), contents("unbroken.json"));
}

TEST_F(Grader, RedoesWhatChangedAndErasesNothing) {
  add_hand_in("a");
  add_hand_in("caf\xE9");
  expect_resumption("a caf*", 0, 14);
  const std::string first = contents(".aps-grade/suite.jsonl");
  add_hand_in("a", "echo ok");
  expect_resumption("caf* a", 7, 7);
  add_test("added", "[ ECHO 4 ]", "4");
  add_test("echo1", "[ ECHO 5 ]", "5");
  expect_resumption("a caf*", 10, 8);
  expect_resumption("a caf* --max-memory 900", 0, 18);
  ASSERT_EQ(grade("a").status, 0);
  EXPECT_TRUE(contents(".aps-grade/suite.jsonl").starts_with(first));
}

TEST_F(Grader, KeepsItsJournalOutOfTheHandIn) {
  add_hand_in("a");
  const ProcessResult twice = shell(R"(cd a; for turn in 1 2; do
    "$APS" grade ../suite . --timeout 60 --resume; done)");
  EXPECT_NE(twice.err.find("kept 7 runs"), std::string::npos) << twice.err;
  expect_refusal("a --journal a/journal", "outside the submissions");
}

TEST_F(Grader, LeavesAloneAFileThatIsNotItsJournal) {
  add_hand_in("a");
  const std::string newer = "{\"journal\":\"aps grade\",\"version\":2}\n";
  folder_.write("newer", newer);
  folder_.write("notes", "my notes");
  expect_refusal("a --resume --journal newer", "its version is 2");
  expect_refusal("a --journal notes", "not written by `aps grade`");
  EXPECT_EQ(contents("newer"), newer);
  EXPECT_EQ(contents("notes"), "my notes");

  folder_.write("torn", newer.substr(0, 9));
  EXPECT_EQ(marks("a --resume --journal torn"), marks("--merge torn"));
}

TEST_F(Grader, ChecksItsArgumentsBeforeAnyWork) {
  add_hand_in("a");
  add_hand_in("b");
  expect_refusal("a --csv nowhere/marks.csv", "cannot write");
  expect_refusal("a --html suite", "cannot write");
  expect_refusal("a --csv .aps-grade/suite.jsonl", "would overwrite");
  expect_refusal("a --csv same --json ./same", "would overwrite");
  expect_refusal("a b --gradescope results.json", "one submission");
  expect_refusal("a absent", "absent");
  for (const std::string shard : {"0/2", "3/2", "2", "1/2x", "/"}) {
    expect_refusal("a --shard " + shard, "--shard takes");
  }
  EXPECT_TRUE(std::filesystem::is_empty(folder_.path() / ".aps-grade"));
}

TEST_F(Grader, MergesShardsRunByGnuParallel) {
  add_hand_in("a");
  add_hand_in("b", "echo ko");
  add_hand_in("c", right_typer, "echo 2");
  add_hand_in("d");
  const ProcessResult spread = shell(R"(PARALLEL_HOME=$PWD parallel -q \
    "$APS" grade suite {2} {3} c d --timeout 60 --shard {1}/3 ::: 1 2 3 :::+ a b a :::+ b a b)");
  ASSERT_EQ(spread.status, 0) << spread.err;
  EXPECT_EQ(marks("--merge .aps-grade/*-of-3.jsonl --json merged.json"),
            marks("a b c d --json whole.json"));
  EXPECT_EQ(contents("merged.json"), contents("whole.json"));

  const std::string two = "--merge .aps-grade/*.[13]-of-3.jsonl ";
  expect_refusal(two, "shard 2/3 is missing");
  expect_refusal(two + ".aps-grade/*-of-3.jsonl", "shard 1/3 is given twice");
  expect_refusal(two + ".aps-grade/suite.jsonl", "split the class in 3 and in 1");
  ASSERT_EQ(grade("a b c --shard 2/3 --journal fewer").status, 0);
  expect_refusal(two + "fewer", "different classes");
  ASSERT_EQ(grade("a b c d --shard 2/3 --max-memory 900 --journal tighter").status, 0);
  expect_refusal(two + "tighter", "different conditions");
  add_test("echo1", "[ ECHO 5 ]", "5");
  expect_refusal("--merge .aps-grade/*-of-3.jsonl", "another suite");
}

}  // namespace
}  // namespace aps::test
