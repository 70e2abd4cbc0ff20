// Positions, levels and name resolution.
#include "frontend/parse.h"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "frontend/ast_json.h"
#include "frontend/diagnostic.h"
#include "frontend/render.h"

namespace aps {
namespace {

Program parsed(const std::string& text, const Dialect& dialect = {}) {
  return parse(std::make_shared<Source>("t.aps", text), dialect);
}

std::string refusal(const std::string& text, const Dialect& dialect = {}) {
  try {
    parsed(text, dialect);
  } catch (const Failure& failure) {
    return std::string(name_of(failure.code()));
  }
  return "accepted";
}

const Function& function_at(const Block& block, std::size_t index) {
  return *as<FunDec>(*block.commands[index])->function;
}

TEST(Source, CountsCharactersAndEveryKindOfLineEnd) {
  const Source source("t", "a\r\n\té b\rc\nd");
  EXPECT_EQ(source.position(7), (Position{2, 4}));
  EXPECT_EQ(source.position(9), (Position{3, 1}));
  EXPECT_EQ(source.position(12), (Position{4, 2}));
  EXPECT_EQ(source.text(source.line(1)), "a");
}

TEST(Parse, NumbersSpanSixtyFourBits) {
  EXPECT_EQ(refusal("[ECHO -9223372036854775808]"), "accepted");
  EXPECT_EQ(refusal("[ECHO 9223372036854775808]"), "number-too-large");
}

TEST(Parse, FindsTheLowestLevel) {
  const std::pair<const char*, Level> cases[] = {
      {"[ECHO 1; ECHO 2]", Level::Aps0},
      {"[FUN f int [p:(int -> void)] 1; ECHO 1]", Level::Aps1},
      {"[ECHO (len (alloc 1))]", Level::Aps2},
      {"[ECHO (len 1 2)]", Level::Aps2},
      {"[FUN f int [x:int] [RETURN x]; ECHO 1]", Level::Aps3},
  };
  for (const auto& [text, level] : cases) EXPECT_EQ(parsed(text).level, level) << text;
  EXPECT_EQ(refusal("[VAR x int; ECHO 1]", {.edition = {}, .level = Level::Aps0}), "wrong-level");
}

TEST(Resolve, AClosureCapturesLocalsAndNotGlobals) {
  const Program program = parsed(
      "[VAR g int; PROC p [a:int] [VAR x int; VAR y int; PROC q [b:int] [SET x g]; ECHO a]; ECHO "
      "0]");
  const Block& body = *function_at(program.body(), 1).block;
  const Function& inner = function_at(body, 2);
  ASSERT_EQ(inner.captures.size(), 1U);
  EXPECT_EQ(inner.captures[0].binding->name, "x");
  EXPECT_TRUE(as<VarDec>(*body.commands[0])->name->outlives_block());
  EXPECT_FALSE(as<VarDec>(*body.commands[1])->name->outlives_block());
}

TEST(Resolve, SiblingBlocksShareSlots) {
  const Program program = parsed("[IF true [VAR a int; ECHO 1] [VAR b int; ECHO 2]]");
  EXPECT_EQ(program.main->frame_size, 1U);
}

TEST(Json, HasKindsAndRanges) {
  const auto json = nlohmann::json::parse(to_json(parsed("[\n ECHO (add X -42) ]")));
  const auto& form = json["body"]["commands"][0]["value"];
  EXPECT_EQ(form["kind"], "app");
  EXPECT_EQ(form["arguments"][1]["value"], -42);
  EXPECT_EQ(form["range"]["start"]["line"], 2);
  EXPECT_EQ(form["range"]["end"]["column"], 18);
}

TEST(Render, MarksUnderTabsAndAccentsAndHidesControls) {
  const Source source("t.aps", "\té x\033");
  const Diagnostic diagnostic{.code = Code::UnknownName,
                              .message = "what",
                              .primary = Label{{4, 5}, "here"},
                              .hint = "how"};
  EXPECT_EQ(render_text(diagnostic, source, false),
            "t.aps:1:4: error: what [unknown-name]\n"
            "  1 |     é x\uFFFD\n"
            "    |       ^ here\n"
            "    = hint: how\n");
}

}  // namespace
}  // namespace aps
