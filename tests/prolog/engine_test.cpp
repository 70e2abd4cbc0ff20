// The reader, the writer, and what a host program can do with an engine.
#include "prolog/engine.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace {

using prolog::Engine;
using prolog::Term;

template <typename Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const prolog::Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(Syntax, WritesWhatReadsBack) {
  const std::pair<const char*, const char*> cases[] = {
      {"1 + 2 * (3 - 4) - 5", "1+2*(3-4)-5"},
      {"a :- b, c ; d -> e", "a:-b,c;d->e"},
      {"f((a, b), (c :- d))", "f((a,b),(c:-d))"},
      {"[a, b | [c]]", "[a,b,c]"},
      {"{a, b}", "{a,b}"},
      {"- 1", "- 1"},
      {"-(-(1))", "- - 1"},
      {"1 - -1", "1- -1"},
      {"-(a)", "-a"},
      {"-((a, b))", "- (a,b)"},
      {"- = \\+", "(-)=(\\+)"},
      {"f(+, [-])", "f(+,[-])"},
      {"a mod b", "a mod b"},
      {"'hello world'('it''s', '\\n', '', '\\x41\\')", "'hello world'('it\\'s','\\n','','A')"},
      {"[0'a, 0''', 0x1F, 0b11, 2'101, 1_000, 1.5e3]", "[97,39,31,3,5,1000,1500.0]"},
      {"/* block */ \"a\\\"b\" % line", "\"a\\\"b\""},
      {"`é`", "[233]"},
  };
  Engine engine;
  for (const auto& [text, written] : cases) {
    EXPECT_EQ(engine.to_string(engine.parse(text)), written);
    EXPECT_TRUE(engine.unify(engine.parse(text), engine.parse(written))) << text;
  }
}

TEST(Syntax, RefusesMalformedText) {
  Engine engine;
  for (const char* text : {"", "f(", "f(a,)", "a b", "[a|b|c]", "'open", "/* open", "a = b = c",
                           "'\\q'", "1.0e999", "a. b.", ")"}) {
    EXPECT_TRUE(error_of([&] { engine.parse(text); }).starts_with("error(syntax_error(")) << text;
  }
  EXPECT_EQ(error_of([&] { engine.consult("a.\nb c.\n", "f.pl"); }),
            "error(syntax_error(operator_expected),file('f.pl',2,3,5))");
}

TEST(Syntax, UserOperatorsDoNotReachTheLibrary) {
  Engine engine;
  engine.consult(":- op(700, xfx, has). :- op(200, xf, !). :- op(0, xfx, is).\n a has b! .");
  EXPECT_TRUE(engine.solve("has(a, !(b)), numlist(1, 2, [1,2])"));
}

TEST(Syntax, DepthIsNoLimit) {
  constexpr std::size_t depth = 1000000;
  std::string text;
  for (std::size_t level = 0; level < depth; ++level) text += "f(";
  text += "a" + std::string(depth, ')');
  Engine engine;
  EXPECT_TRUE(engine.to_string(engine.parse(text)) == text);
}

TEST(Host, ConstantsKeepTheirOriginThroughCopies) {
  Engine engine;
  const Term leaf = engine.constant("num", {engine.integer(INT64_MIN)}, 0);
  const Term tree = engine.constant("neg", {leaf}, 7);
  engine.consult(R"(find(Tree, Id) :-
      copy_term(Tree, A), findall(A, true, [B]), catch(throw(B), C, true),
      assertz(kept(C)), kept(neg(Leaf)), term_origin(Leaf, Id), \+ term_origin(f(x), _).)");
  const Term id = engine.variable();
  ASSERT_TRUE(engine.solve(engine.compound("find", {tree, id})));
  EXPECT_EQ(id.integer(), 0);
  EXPECT_EQ(engine.origin(tree), 7U);
  EXPECT_TRUE(engine.unify(tree, engine.parse("neg(num(-9223372036854775808))")));
  EXPECT_THROW(engine.constant("f", {engine.variable()}), std::invalid_argument);
}

TEST(Host, BindingsSurviveCollectionUntilTheScopeEnds) {
  Engine engine;
  const Term list = engine.variable();
  {
    const Engine::Scope scope(engine);
    ASSERT_TRUE(engine.solve(
        engine.compound("numlist", {engine.integer(1), engine.integer(300000), list})));
    ASSERT_TRUE(engine.solve("numlist(1, 900000, _)"));
    EXPECT_EQ(list.elements()->back().integer(), 300000);
  }
  EXPECT_TRUE(list.is_variable());
}

TEST(Host, PredicatesMaySolveGoals) {
  Engine engine;
  int calls = 0;
  engine.define("nested", 1, [&](std::span<const Term> goal) {
    ++calls;
    return engine.solve(goal[0]);
  });
  EXPECT_TRUE(engine.solve("member(N, [1,300000]), nested(numlist(1, N, L)), last(L, 300000)"));
  EXPECT_EQ(calls, 2);
}

TEST(Host, ReadsClausesWithTheirPositions) {
  Engine engine;
  std::string positions;
  engine.read_clauses("% note\np(1).\n\n p(2).", [&](const prolog::SourceClause& clause) {
    positions += std::to_string(clause.line) + ":" + std::to_string(clause.offset) + " ";
    engine.add_clause(clause.term, prolog::ClauseKind::Dynamic);
  });
  EXPECT_EQ(positions, "2:7 4:15 ");
  EXPECT_TRUE(engine.solve("retract(p(1)), findall(X, p(X), [2])"));
}

TEST(Host, RedirectsStreams) {
  Engine engine;
  std::istringstream input("f('a. b',\n 2). second.");
  std::ostringstream output;
  engine.set_input(input);
  engine.set_output(output);
  EXPECT_TRUE(engine.solve("read(A), read(B), read(C), writeq(A), nl, write([B,C])"));
  EXPECT_EQ(output.str(), "f('a. b',2)\n[second,end_of_file]");
}

TEST(Host, HaltsInterruptsAndErrorsLeaveTheEngineUsable) {
  Engine engine;
  engine.define("alarm", 0, [&](std::span<const Term>) {
    engine.interrupt();
    return true;
  });
  EXPECT_THROW(engine.solve("catch(halt(3), _, true)"), prolog::Halt);
  EXPECT_THROW(engine.solve("alarm, repeat, fail"), prolog::Interrupted);
  EXPECT_EQ(error_of([&] { engine.solve("throw(f('A'))"); }), "f('A')");
  EXPECT_TRUE(engine.solve("member(2, [1,2])"));
}

// The loader finds a predicate by its mode comment, so a wrong comment would hide it.
TEST(Library, EveryClauseBelongsToTheModeCommentAboveIt) {
  Engine engine;
  int clauses = 0;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(APS_SOURCE_DIR "/prolog/library")) {
    if (!file.is_regular_file() ||
        file.path().string().find("library/modules/") != std::string::npos)
      continue;
    std::ostringstream contents;
    contents << std::ifstream(file.path()).rdbuf();
    const std::string text = contents.str();
    engine.read_clauses(text, [&](const prolog::SourceClause& clause) {
      const Term rule = engine.variable();
      ASSERT_TRUE(engine.solve(engine.compound("dcg_translate_rule", {clause.term, rule})));
      const Term head = rule.is(":-", 2) ? rule.argument(0) : rule;
      const std::string comment = text.substr(text.rfind("\n%! ", clause.offset) + 4);
      const std::size_t name_start = comment.starts_with('\'') ? 1 : 0;
      EXPECT_EQ(comment.substr(name_start, head.name().size()), head.name());
      EXPECT_TRUE(engine.solve(engine.compound("$predicate_kind", {head, engine.atom("built_in")})))
          << engine.to_string(head);
      ++clauses;
    });
  }
  EXPECT_GT(clauses, 100);
}

}  // namespace
