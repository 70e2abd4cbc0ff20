// The reports on a made-up class. Files are read back by Python's parsers, and the page by
// Chromium.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "course/grade/marks.h"
#include "course/report/class_reports.h"
#include "course/report/escape.h"
#include "course/report/feedback.h"
#include "tests/support/browser.h"
#include "tests/support/process.h"

namespace aps::report {
namespace {

using grade::ClassResults;
using grade::Part;
using grade::Status;
using testing::HasSubstr;
using testing::Not;

constexpr std::string_view awkward = "=\"a,b\"\n</script><img src=x>]]>&\x1b[2J\xe9";
constexpr std::string_view awkward_line = R"(="a,b"\n</script><img src=x>]]>&\x1b[2Jé)";

grade::GradedTest made_test(const std::string& name, const std::string& text,
                            const suite::Expectation& expectation) {
  return {.name = name, .program = {}, .text = text, .expectation = expectation};
}

grade::SubmissionResults& add_perfect(ClassResults& results, std::string_view name) {
  grade::SubmissionResults& submission = results.submissions.emplace_back();
  submission.name = name;
  for (std::size_t index = 0; index < results.tests.size(); ++index) {
    for (const Part part : {Part::Typing, Part::Evaluation}) {
      if (part == Part::Evaluation && !results.tests[index].is_well_typed()) continue;
      const std::string answer = expected_answer(results.tests[index], part);
      submission.runs.push_back({index, part, Status::Passed, answer, answer});
    }
  }
  return submission;
}

void spoil(grade::SubmissionResults& submission, std::size_t test, Part part, Status status,
           std::string_view answer) {
  for (grade::Run& run : submission.runs) {
    if (run.test != test || run.part != part) continue;
    run.status = status;
    run.answer = run.excerpt = answer;
  }
}

ClassResults small_class() {
  ClassResults results{"week1", {}, {}};
  results.tests = {made_test("scope", "[ ECHO 1;\n  ECHO 2 ]\n", {"1\n2\n", ""}),
                   made_test("secret", "[ ECHO 777 ]", {"777\n", ""}),
                   made_test("ill", "[ ECHO true ]", {"", "type"})};
  results.tests[1].hidden = true;
  add_perfect(results, "right");
  grade::SubmissionResults& dynamic = add_perfect(results, "dynamic");
  spoil(dynamic, 0, Part::Evaluation, Status::Wrong, "1\n3\n");
  spoil(dynamic, 1, Part::Evaluation, Status::Wrong, "888\n");
  dynamic.findings = {{"dynamic-scope", {1, 0}}};
  grade::SubmissionResults& refuser = add_perfect(results, "refuser");
  spoil(refuser, 0, Part::Typing, Status::Wrong, "ko");
  spoil(refuser, 1, Part::Typing, Status::Timeout, "");
  grade::SubmissionResults& unbuilt = add_perfect(results, awkward);
  unbuilt.build_log = awkward;
  for (grade::Run& run : unbuilt.runs) run = {run.test, run.part, Status::Unbuilt, "", ""};
  grade::mark(results, {});
  return results;
}

// Fifty submissions by two hundred tests; each third submission has one of two mistakes.
ClassResults large_class() {
  ClassResults results{"term", {}, {}};
  for (int index = 0; index < 200; ++index) {
    results.tests.push_back(
        made_test(fmt::format("aps1/test{}", index), "[ ECHO 1; ECHO 2 ]", {"1\n2\n", ""}));
  }
  for (std::size_t index = 0; index < 50; ++index) {
    grade::SubmissionResults& submission = add_perfect(results, fmt::format("group{}", index));
    if (index % 3 != 1) continue;
    const std::size_t test = index < 10 ? 7 : 20;
    spoil(submission, test, Part::Evaluation, Status::Wrong, "1\n5\n");
    spoil(submission, 150 + index, Part::Evaluation, Status::Timeout, "");
    submission.findings = {{index < 10 ? "eager-and" : "dynamic-scope", {test}}};
  }
  grade::mark(results, {});
  return results;
}

std::string read_by_python(const std::string& script, const std::string& file) {
  const test::ProcessResult result =
      test::run_command({"python3", "-X", "utf8", "-c", "import csv, json, sys\n" + script}, file);
  EXPECT_EQ(result.status, 0) << result.err;
  return result.out;
}

TEST(Escape, SpellsOutWhatCommandsATerminalOrBreaksXml) {
  EXPECT_EQ(printable(std::string("\0\a\r|\r\n\t\x7f", 8)), "\\x00\\x07\\x0d|\n\t\\x7f");
  EXPECT_EQ(printable("\xc2\x9b \u2028 \uffff λ"), R"(\x9b \u2028 \uffff λ)");
  EXPECT_EQ(printable("\xff\xfe é \xe2"), "ÿþ é â");
  EXPECT_EQ(xml_attribute("<'\"&\n"), "&lt;&#39;&quot;&amp;&#10;");
}

TEST(Escape, NoCellIsAFormula) {
  for (const std::string cell : {"=1", "+1", "-1", "@A1", "  =1", "＝1"}) {
    EXPECT_EQ(csv_field(cell), "'" + cell);
  }
  EXPECT_EQ(csv_field("\t=1"), "\\t=1");
  EXPECT_EQ(csv_field("\r=1"), "\\x0d=1");
  EXPECT_EQ(csv_field("a;b"), "\"a;b\"");
  EXPECT_EQ(csv_field("a-b"), "a-b");
}

TEST(Feedback, ShowsTheFirstDifferenceHoweverLate) {
  std::string ones;
  for (int line = 0; line < 1000; ++line) ones += "1\n";
  const grade::GradedTest test = made_test("long", "", {ones + "2\n", ""});
  EXPECT_EQ(failure_details(test, {0, Part::Evaluation, Status::Wrong, ones + "3\n4\n", ""}),
            "line 1001: expected 2, got 3\nexpected (-) and answered (+):\n"
            "    1\n    1\n    1\n  - 2\n  + 3\n  + 4\n");
  EXPECT_EQ(failure_reason(test, {0, Part::Evaluation, Status::Wrong, "", ""}),
            "line 1: expected 1, got nothing");
  EXPECT_EQ(indented("a\nb\nc\nd\ne", 2), "  a\n  … 3 lines left out\n  e\n");
}

TEST(Table, GivesMarksThenFindings) {
  ClassResults results = small_class();
  results.submissions.pop_back();
  results.submissions[0].name = "juste-été-漢字";
  EXPECT_EQ(class_table(results), R"(submission      typing  evaluation  passed   score  diagnosis
juste-été-漢字  100.00      100.00     3/3  100.00
dynamic         100.00        0.00     1/3   50.00  behaves like dynamic-scope on 2 tests
refuser           0.00      100.00     0/3   50.00

dynamic
  behaves like dynamic-scope on these 2 tests: secret, scope
  the shortest is secret:
    [ ECHO 777 ]
  evaluation: line 1: expected 777, got 888

refuser
  the typer accepts no well-typed program, so it earns nothing
  runs with no answer: 1 timeout
)");
}

TEST(Table, ShowsAFailedBuildWithoutItsControlCharacters) {
  const std::string table = class_table(small_class());
  EXPECT_THAT(table, HasSubstr(fmt::format("\n{}\n  the build failed:\n    =", awkward_line)));
  EXPECT_THAT(table, Not(HasSubstr("\x1b")));
}

TEST(Csv, ReadsBackCellForCell) {
  EXPECT_EQ(read_by_python("for row in csv.reader(sys.stdin, strict=True): print(*row, sep='|')",
                           class_csv(small_class())),
            fmt::format("submission|passed|total|score|diagnosis\nright|3|3|100.00|\n"
                        "dynamic|1|3|50.00|behaves like dynamic-scope on 2 tests\n"
                        "refuser|0|3|50.00|\n'{}|0|3|0.00|\n",
                        awkward_line));
}

TEST(Json, HoldsMarksRunsAndNamesAsTheyAre) {
  EXPECT_EQ(read_by_python(R"(
_, dynamic, refuser, unbuilt = json.load(sys.stdin)["submissions"]
print(dynamic["score"], dynamic["findings"], dynamic["runs"][1]["diff"][1])
print(refuser["runs"][4]["status"], refuser["runs"][4]["earned"], ascii(unbuilt["name"][-5:])))",
                           class_json(small_class())),
            "50.0 [{'variant': 'dynamic-scope', 'tests': [1, 0]}] "
            "{'line': 2, 'expected': '2', 'answered': '3'}\npassed False '\\x1b[2J\\xe9'\n");
}

TEST(Junit, IsWellFormedAndCountsRight) {
  EXPECT_EQ(read_by_python(R"(
from xml.etree import ElementTree
root = ElementTree.parse(sys.stdin.buffer).getroot()
for suite in [root, *root]:
    counts = [len(list(suite.iter(tag))) for tag in ("testcase", "failure", "error")]
    assert counts == [int(suite.get(key)) for key in ("tests", "failures", "errors")]
    print(*counts)
print(root[1][1][0].get("message"), ascii(root[3].get("name")[:13])))",
                           class_junit(small_class())),
            "20 4 6\n5 0 0\n5 2 0\n5 2 1\n5 0 5\nline 2: expected 2, got 3 '=\"a,b\"\\n</scri'\n");
}

// The keys, types and values that the specification allows.
TEST(Gradescope, FollowsTheSpecification) {
  const ClassResults results = small_class();
  EXPECT_EQ(read_by_python(R"(
visibility = {"hidden", "after_due_date", "after_published", "visible"}
form = {"text", "html", "simple_format", "md", "ansi"}
common = dict(score=float, output=str, output_format=form, visibility=visibility, extra_data=dict)
top = dict(common, execution_time=int, test_output_format=form, test_name_format=form,
           stdout_visibility=visibility, tests=list, leaderboard=list)
case = dict(common, max_score=float, status={"passed", "failed"}, name=str, name_format=form,
            number=str, tags=list)
file = json.load(sys.stdin)
for entry, rules in [(file, top)] + [(test, case) for test in file["tests"]]:
    for key, value in entry.items():
        assert value in rules[key] if type(rules[key]) is set else type(value) is rules[key], key
print(file["score"], file["output_format"], file["stdout_visibility"])
for test in file["tests"]:
    print(*(test[key] for key in ("name", "score", "max_score", "status", "visibility"))))",
                           gradescope_json(results, results.submissions[1])),
            "50.0 text hidden\n"
            "scope (typing) 16.6667 16.6667 passed visible\n"
            "scope (evaluation) 0.0 25.0 failed visible\n"
            "ill (typing) 16.6667 16.6667 passed visible\n"
            "1 hidden test 16.6667 41.6667 failed after_published\n");
}

TEST(Gradescope, TellsNothingOfAHiddenTest) {
  ClassResults results = small_class();
  grade::SubmissionResults& dynamic = results.submissions[1];
  const std::string file = gradescope_json(results, dynamic);
  EXPECT_THAT(file, HasSubstr("behaves like dynamic-scope on this test: scope"));
  for (const char* secret : {"secret", "777", "888"}) EXPECT_THAT(file, Not(HasSubstr(secret)));

  results.tests[1] = made_test("other", "[ ECHO 5 ]", {"5\n", ""});
  results.tests[1].hidden = true;
  spoil(dynamic, 1, Part::Evaluation, Status::Crashed, "6\n");
  dynamic.findings = {{"eager-and", {1}}, {"dynamic-scope", {0}}};
  EXPECT_EQ(gradescope_json(results, dynamic), file);
}

TEST(Page, KeepsUsersTextAsText) {
  ClassResults results = small_class();
  results.suite = results.tests[0].name = results.tests[0].text = awkward;
  results.submissions[1].runs[1].excerpt = results.submissions[1].findings[0].variant = awkward;
  EXPECT_EQ(test::run_in_page(class_html(results), R"(
    let made = 0;
    const texts = new Set();
    for (const cell of document.querySelectorAll("#grid tbody tr > *")) {
      cell.click();
      made += document.querySelectorAll("img, [src], [href]").length;
      for (const pre of document.querySelectorAll("#details pre")) {
        if (pre.textContent.includes("<img src=x>")) texts.add(pre.previousSibling.textContent);
      }
    }
    const rows = [...document.querySelector("#grid tbody").rows].slice(1);
    return [made, ...texts, ...rows.map((row) => row.textContent)].join("|");)"),
            "0|Build log|Program|Printed|dynamic50.00EE·|refuser50.00T!T|right100.00···");
}

TEST(Page, ALargeClassIsExploredByKeyboard) {
  EXPECT_EQ(test::run_in_page(class_html(large_class()), R"(
    const one = (selector) => document.querySelector(selector);
    const count = (selector) => document.querySelectorAll(selector).length;
    const seen = [count("#grid tbody td"), count("#grid [tabindex]")];
    const note = () => {
      const { x, y, width, height } = document.activeElement.getBoundingClientRect();
      const inSight = document.elementFromPoint(x + width / 2, y + height / 2);
      seen.push(inSight === document.activeElement ? one("#details h3").textContent : "covered");
    };
    const press = (...keys) => {
      for (const key of keys) {
        document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      }
      note();
    };
    one("#grid [tabindex]").focus();
    press("End", ...Array(6).fill("PageDown"));
    press(...Array(60).fill("ArrowLeft"), ...Array(3).fill("PageUp"));
    press("Home");
    press("ArrowUp", "PageUp", "PageUp", "n");
    seen.push([...one(".diff .wrong").cells].map((cell) => cell.textContent));

    one("#find").value = "group4";
    one("#order").value = "score";
    one("#failed-only").click();
    seen.push(`${count("#grid tbody tr")} by ${count("#grid thead div")}`);
    seen.push(one("#grid tbody th").textContent, one("#mistakes strong").textContent);
    one("#mistakes button").click();
    note();
    return seen.join("|");)"),
            "10050|1|group49 on aps1/test199|group19 on aps1/test139|group19: 99.50 out of 100|"
            "group1 on aps1/test7|2,2,5|11 by 2|group41|dynamic-scope|group10 on aps1/test20");
}

}  // namespace
}  // namespace aps::report
