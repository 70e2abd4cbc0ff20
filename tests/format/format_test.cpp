// `aps fmt`: its layout, what it must preserve, and how it treats files.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <regex>
#include <string>
#include <vector>

#include "frontend/parse.h"
#include "frontend/print/format.h"
#include "tests/support/files.h"
#include "tests/support/process.h"
#include "typer/term.h"

namespace aps::test {
namespace {

namespace fs = std::filesystem;

std::string formatted(std::string_view text) {
  const ProcessResult result = run_aps({"fmt", "-"}, text);
  EXPECT_EQ(result.status, 0) << result.err;
  return result.out;
}

std::string without_blanks(std::string text) {
  std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\n' || byte == '\t'; });
  return text;
}

Program parsed(const std::string& text) {
  return parse(std::make_shared<Source>("test", text), {});
}

// Gives the formatted text.
std::string expect_same_meaning_and_stable(const std::string& text) {
  SCOPED_TRACE(text);
  const Program before = parsed(text);
  std::string once = format_program(before);
  const Program after = parsed(once);
  EXPECT_EQ(to_term_text(after), to_term_text(before));
  EXPECT_EQ(after.edition, before.edition);
  EXPECT_EQ(after.comments.size(), before.comments.size());
  EXPECT_EQ(format_program(after), once);
  return once;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t done = 0; done < count; ++done) result += text;
  return result;
}

TEST(Layout, BreaksOnlyWhatIsTooLong) {
  EXPECT_EQ(formatted("[FUN REC ackermann int[m : int,n:int](if(eq m 0)(add n 1)(if(eq n 0)"
                      "(ackermann(sub m 1)1)(ackermann(sub m 1)(ackermann m(sub n 1)))));"
                      "IF true[ECHO 1][ECHO 2];IF true[ECHO 1][ECHO 2;ECHO 3]]"),
            R"([
  FUN REC ackermann int [m:int, n:int]
    (if (eq m 0)
      (add n 1)
      (if (eq n 0)
        (ackermann (sub m 1) 1)
        (ackermann (sub m 1) (ackermann m (sub n 1)))));
  IF true [ ECHO 1 ] [ ECHO 2 ];
  IF true [
    ECHO 1
  ] [
    ECHO 2;
    ECHO 3
  ]
]
)");
}

TEST(Layout, FillsExactlyEightyColumns) {
  const std::string name(80 - std::string_view("[ ECHO  ]").size(), 'x');
  EXPECT_EQ(formatted("[ECHO " + name + "]"), "[ ECHO " + name + " ]\n");
  EXPECT_EQ(formatted("[ECHO y" + name + "]"), "[\n  ECHO y" + name + "\n]\n");
}

TEST(Layout, KeepsCommentsAndSingleEmptyLines) {
  EXPECT_EQ(formatted("\n(* a *)\n\n\n[\n\nECHO 1;   (* b *)\n\n\n(* c *)\nECHO(* d *)2;\n\n"
                      "ECHO 3(* e *)\n(* f *)\n\n](* g *)"),
            "(* a *)\n\n[\n  ECHO 1; (* b *)\n\n  (* c *)\n  ECHO (* d *) 2;\n\n"
            "  ECHO 3 (* e *)\n  (* f *)\n] (* g *)\n");
}

TEST(Layout, KeepsDosLineEnds) {
  EXPECT_EQ(formatted("(* a\r\nb *)\r\n[ECHO 1;ECHO 2]"),
            "(* a\r\nb *)\r\n[\r\n  ECHO 1;\r\n  ECHO 2\r\n]\r\n");
}

TEST(Layout, StaysLinearInTheDepthOfNesting) {
  constexpr std::size_t depth = 9'900;
  for (const std::string& text :
       {"[ECHO " + repeated("(add 1 ", depth) + "0" + repeated(")", depth) + "]",
        repeated("[WHILE true ", depth) + "[ECHO 1" + repeated("]", depth + 1)}) {
    const std::string once = formatted(text);
    EXPECT_LT(once.size(), 150 * depth);
    EXPECT_TRUE(without_blanks(once) == without_blanks(text));
  }
}

TEST(Meaning, IsKeptForEveryTestProgram) {
  std::size_t count = 0;
  for (const char* folder : {"tests/aps0", "tests/aps1", "tests/aps2", "tests/aps3"}) {
    for (const auto& entry : fs::directory_iterator(project_path(folder))) {
      if (entry.path().extension() != ".aps") continue;
      const std::string expected = read_file(fs::path(entry.path()).replace_extension(".expected"));
      if (expected.starts_with("error: syntax")) continue;
      expect_same_meaning_and_stable(read_file(entry.path()));
      ++count;
    }
  }
  EXPECT_GT(count, 100U);
}

// Between them, these have every construct. The last is ill-typed.
constexpr const char* samples[] = {
    "[ CONST f (int * bool -> (vec int)) [n:int, b:bool] (alloc (if (not b) n -1));"
    "  FUN REC g int [n:int] (g (len (f n (or true false)))); ECHO ([x:int] x 1) ]",
    "[ VAR x int; PROC REC p [var y:int, v:(vec int)] [ SET (nth v 0) y ];"
    "  FUN h void [n:int] [ WHILE (lt x n) [ RETURN (p (adr x) (vset (alloc 1) 0 1)) ] ];"
    "  IF (and true false) [ CALL p (adr x) (alloc 1) ] [ SET x 1; ECHO x ] ]",
    "[ ECHO (add 1 2 (nth unknown)) ]"};

// The text with the comment before each token in turn, then at its end, then in all those places.
std::vector<std::string> with_comment_in_each_gap(const std::string& text,
                                                  const std::string& comment) {
  const std::regex token(R"(->|-?\w+|\S|$)");
  std::vector<std::string> texts;
  for (std::sregex_iterator at(text.begin(), text.end(), token), end; at != end; ++at) {
    texts.push_back(std::string(text).insert(at->position(), comment));
  }
  texts.push_back(std::regex_replace(text, token, comment + "$&"));
  return texts;
}

// Nothing but blanks changes, so each comment stays between its two tokens.
TEST(Meaning, IsKeptWithACommentInAnyGap) {
  for (const char* sample : samples) {
    for (const char* comment :
         {"(* é *)", " (* a *)\n", "\n\n(* a *) (* b *)\n\n(* c *)", "(* a\n b *)"}) {
      for (const std::string& text : with_comment_in_each_gap(sample, comment)) {
        EXPECT_EQ(without_blanks(expect_same_meaning_and_stable(text)), without_blanks(text));
      }
    }
  }
}

TEST(Files, CheckNamesThoseThatWouldChange) {
  const TemporaryFolder folder;
  const fs::path tidy = folder.write("tidy.aps", "[ ECHO 1 ]\n");
  const fs::path untidy = folder.write("untidy.aps", "[ECHO 1]");
  const ProcessResult result = run_aps({"fmt", "--check", tidy, untidy});
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.out, untidy.string() + "\n");
  EXPECT_EQ(read_file(untidy), "[ECHO 1]");
}

TEST(Files, WriteFollowsALinkAndKeepsPermissions) {
  const TemporaryFolder folder;
  const fs::path file = folder.write("élève 1.aps", "[ECHO 1]");
  const fs::path link = folder.path() / "link.aps";
  const fs::perms permissions = fs::perms::owner_all | fs::perms::group_read;
  fs::permissions(file, permissions);
  fs::create_symlink(file.filename(), link);

  EXPECT_EQ(run_aps({"fmt", "--write", link}).status, 0);
  EXPECT_EQ(read_file(file), "[ ECHO 1 ]\n");
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_EQ(fs::status(file).permissions(), permissions);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), fs::directory_iterator()), 2);
}

TEST(Files, WriteLeavesTidyAndMalformedOnesAndGoesOn) {
  const TemporaryFolder folder;
  const fs::path malformed = folder.write("malformed.aps", "[ECHO 1;]");
  const fs::path tidy = folder.write("tidy.aps", "[ ECHO 1 ]\n");
  const fs::path untidy = folder.write("untidy.aps", "[ECHO 1]");
  fs::create_hard_link(tidy, folder.path() / "same");

  EXPECT_EQ(run_aps({"fmt", "--write", malformed, tidy, untidy}).status, 3);
  EXPECT_EQ(read_file(malformed), "[ECHO 1;]");
  EXPECT_TRUE(fs::equivalent(tidy, folder.path() / "same"));
  EXPECT_EQ(read_file(untidy), "[ ECHO 1 ]\n");
}

TEST(Files, WriteRefusesStandardInputAndCheck) {
  EXPECT_EQ(run_aps({"fmt", "--write", "-"}, "[ECHO 1]").status, 2);
  EXPECT_EQ(run_aps({"fmt", "--write", "--check", "-"}, "[ECHO 1]").status, 2);
}

}  // namespace
}  // namespace aps::test
