// Files as they are saved, and the limits on size and nesting.
#include "frontend/read_source.h"

#include <gtest/gtest.h>

#include <string>

#include "frontend/diagnostic.h"
#include "frontend/encoding.h"
#include "frontend/syntax/nesting.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps {
namespace {

using std::string_literals::operator""s;

std::string repeated(std::string_view piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

TEST(Encoding, AnyBytesGiveUtf8) {
  const std::pair<std::string, std::string> cases[] = {
      {"é→😀", "é→😀"},
      {"\xEF\xBB\xBFé", "é"},
      {"\xEF\xBB\xBFé\xE9", "éé"},
      {"\xE9\xA0\x92\x96\x80\x9F", "é\u00A0’–€Ÿ"},
      {"\xFF\xFE[\0\xE9\0\x3D\xD8\x00\xDE"s, "[é😀"},
      {"\xFE\xFF\0[\0\xE9\xD8\x3D\xDE\x00"s, "[é😀"},
      {"\xFF\xFE\x3D\xD8[\0x"s, "\uFFFD[\uFFFD"},  // half a pair, then half a unit
      {"\xC0\xAF", "À¯"},                          // overlong
      {"\xED\xA0\xBD", "í\u00A0½"},                // a surrogate
      {"\xF4\xBF\xBF\xBF", "ô¿¿¿"},                // beyond Unicode
      {"x\xC3", "xÃ"},                             // cut short
  };
  for (const auto& [bytes, text] : cases) EXPECT_EQ(decode_text(bytes), text);
}

TEST(ReadSource, EveryEncodingGivesTheSamePosition) {
  for (const std::string& bytes :
       {"[\n(*é*)\t$"s, "\xEF\xBB\xBF[\r\n(*é*)\u00A0$"s, "[\r(*\xE9*)\xA0$"s,
        "\xFF\xFE[\0\n\0(\0*\0\xE9\0*\0)\0\f\0$\0"s}) {
    const test::ProcessResult result = test::run_aps({"run", "-"}, bytes);
    EXPECT_EQ(result.status, 3);
    EXPECT_TRUE(result.err.starts_with("<stdin>:2:7: error:")) << result.err;
  }
}

TEST(ReadSource, SaysWhyAPathIsNoProgram) {
  const test::TemporaryFolder folder;
  const std::string program = folder.write("mon été.aps", "[ECHO 1]");
  EXPECT_EQ(test::run_aps({"run", program}).out, "1\n");
  const std::tuple<std::string, int, std::string> cases[] = {
      {folder.path(), 2, "is a directory"},
      {folder.path() / "mon été", 2, "did you mean"},
      {folder.path() / "caf\xE9", 2, "café"},
      {folder.write("empty.aps", ""), 3, "[empty-program]"},
      {test::aps_binary() + "/x", 2, "[cannot-read]"},
      {folder.write("a.out", "\177ELF\2\1"), 3, "[not-text]"},
      {"/dev/zero", 5, "[size-limit]"},
  };
  for (const auto& [path, status, says] : cases) {
    const test::ProcessResult result = test::run_aps({"run", path});
    EXPECT_EQ(result.status, status) << path;
    EXPECT_NE(result.err.find(says), std::string::npos) << result.err;
  }
}

TEST(ReadSource, TheSizeLimitIsExact) {
  const test::TemporaryFolder folder;
  const std::string largest(max_source_bytes, ' ');
  EXPECT_EQ(read_source(folder.write("a", largest))->text().size(), max_source_bytes);
  EXPECT_THROW(read_source(folder.write("b", largest + " ")), Failure);
}

TEST(Nesting, TheLimitIsExactForEveryWayToNest) {
  struct Way {
    std::string before, opening, middle, closing, after;
  };
  const Way ways[] = {
      {"[ECHO ", "(not ", "x", ")", "]"},
      {"[VAR v ", "(vec ", "int", ")", "; ECHO 1]"},
      {"[ECHO ", "[x:int]", "x", "", "]"},
      {"[", "WHILE x [", "ECHO 1", "]", "]"},
      {"[", "PROC p [x:int] [", "ECHO 1", "]; ECHO 1", "]"},
  };
  for (const Way& way : ways) {
    const auto status_at = [&](std::size_t depth) {
      return test::run_aps({"parse", "-"}, way.before + repeated(way.opening, depth - 1) +
                                               way.middle + repeated(way.closing, depth - 1) +
                                               way.after)
          .status;
    };
    EXPECT_EQ(status_at(max_nesting), 0) << way.opening;
    EXPECT_EQ(status_at(max_nesting + 1), 5) << way.opening;
  }
}

TEST(Nesting, NeighboursAndCommentsDoNotCount) {
  for (const char* piece : {"[x:int] x ", "[x:int] (f x) ", "(* (( *)"}) {
    EXPECT_NO_THROW(
        check_nesting(Source("t", "[ECHO (f " + repeated(piece, 2 * max_nesting) + ")]")));
  }
}

}  // namespace
}  // namespace aps
