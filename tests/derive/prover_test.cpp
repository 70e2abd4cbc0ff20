// The prover, and the command that draws what it finds.
#include "course/derive/prover.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <memory>

#include "course/derive/formula.h"
#include "course/derive/part.h"
#include "frontend/parse.h"
#include "interp/rule_engine.h"
#include "interp/variants.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::derive {
namespace {

using Lines = std::vector<std::string>;

Program program_of(const std::string& text, std::optional<Edition> edition = {}) {
  return parse(std::make_shared<const Source>("test.aps", text), {.edition = edition});
}

Lines lines_of(const Derivation& tree) {
  Lines lines;
  for (const Node& node : tree.nodes) {
    lines.push_back((node.failed ? "FAILED " : "") + (node.rule.empty() ? "" : node.rule + " ") +
                    plain_text(node.judgement));
  }
  return lines;
}

Lines contexts_of(const Derivation& tree) {
  Lines lines;
  for (const Context& context : tree.contexts) {
    lines.push_back(context.name + " = " + plain_text(context.definition));
  }
  return lines;
}

std::string rules_of(const Derived& derived) {
  std::string rules;
  for (const Node& node : derived.derivation.nodes) {
    if (!node.rule.empty()) rules += (rules.empty() ? "" : " ") + node.rule;
  }
  return rules;
}

TEST(Prover, WritesAps0WithNoMemoryAndNoBlock) {
  const Derivation tree =
      derive_evaluation(program_of("[CONST x int 1; ECHO (add x 2)]")).derivation;
  EXPECT_EQ(lines_of(tree),
            (Lines{"PROG ⊢ [CONST x int 1; ECHO (add x 2)] ⇝ ω1",
                   "DECS ∅, ∅ ⊢cmds CONST x int 1; ECHO (add x 2) ⇝ ω1",
                   "CONST ∅ ⊢dec CONST x int 1 ⇝ ρ1", "NUM ∅ ⊢expr 1 ⇝ 1",
                   "STAT0 ρ1, ∅ ⊢cmds ECHO (add x 2) ⇝ ω1", "ECHO ρ1, ∅ ⊢stat ECHO (add x 2) ⇝ ω1",
                   "PRIM ρ1 ⊢expr (add x 2) ⇝ 3", "ID2 ρ1 ⊢expr x ⇝ 1", "ρ1(x) = 1",
                   "NUM ρ1 ⊢expr 2 ⇝ 2", "π(add)(1, 2) = 3", "END0 ρ1, ω1 ⊢cmds ε ⇝ ω1"}));
  EXPECT_EQ(contexts_of(tree), (Lines{"ρ1 = ∅[x = 1]", "ω1 = (3; ∅)"}));
}

TEST(Prover, DefinesEachContextByItsChange) {
  const Program program = program_of("[VAR t int; VAR y int; SET t 1; SET y 2; SET t 3]");
  EXPECT_EQ(
      contexts_of(derive_evaluation(program).derivation),
      (Lines{"σ1 = ∅[@0 := any]", "ρ1 = ∅[t = inA(@0)]", "σ2 = σ1[@1 := any]",
             "ρ2 = ρ1[y = inA(@1)]", "σ3 = σ2[@0 := 1]", "σ4 = σ3[@1 := 2]", "σ5 = σ4[@0 := 3]"}));
  EXPECT_EQ(contexts_of(derive_typing(program).derivation).back(), "Γ2 = Γ1[y : int]");
}

TEST(Prover, NamesTheRuleThatAListApplied) {
  EXPECT_EQ(rules_of(derive_evaluation(
                program_of("[PROC p [x:bool] [WHILE x [ECHO 1]]; CALL p (and true false)]"))),
            "PROG DECS PROC STAT0 CALL ID2 PRIM TRUE FALSE BLOCK STAT0 LOOP0 ID2 END0 END0");
  EXPECT_EQ(rules_of(derive_evaluation(program_of("[ECHO ((if false add sub) 1 2)]"))),
            "PROG STAT0 ECHO APPP IF0 FALSE PRIMV NUM NUM END0");
}

TEST(Prover, NamesARuleThatWaitedForAnOpenType) {
  EXPECT_EQ(rules_of(derive_typing(program_of(
                "[FUN f int [x:bool] [IF x [RETURN 1] [ECHO 1]; IF x [RETURN (nth (alloc 1) 0)] "
                "[RETURN 2]]; ECHO 1]"))),
            "PROG BLOCK DEC FUNP BLOCK STAT1 IF2 SYM BLOCK END1 RET NUM BLOCK END ECHO NUM "
            "END IF0 SYM BLOCK END1 RET NTH ALLOC NUM NUM BLOCK END1 RET NUM END ECHO NUM");
}

TEST(Prover, MarksThePremiseThatFails) {
  EXPECT_EQ(lines_of(derive_typing(program_of("[ECHO (if 1 2 3)]")).derivation).back(),
            "FAILED Γ0 ⊢expr 1 : bool");
  const Derived run = derive_evaluation(program_of("[ECHO (div 1 0); ECHO 2]"));
  EXPECT_EQ(lines_of(run.derivation).back(), "FAILED π(div)(1, 0) = ?");
  EXPECT_TRUE(run.error && run.error->code == Code::DivisionByZero);
}

TEST(Prover, BacktracksWhereTheTypingRulesDo) {
  const Program program = program_of("[CONST x int 1; CONST x bool true; ECHO x]");
  EXPECT_TRUE(derive_typing(program).error);
  const Derived lenient = derive_typing(program, interp::load_variants({"backtracking-lookup"}));
  EXPECT_FALSE(lenient.error);
  EXPECT_EQ(lines_of(lenient.derivation).back(), "Γ2(x) = int");
}

TEST(Prover, AgreesWithTheRuleEngineUnderEveryVariant) {
  const Program program = program_of(R"([
    VAR n int; SET n 0; CONST v (vec int) (alloc 2); SET (nth v 0) 5;
    FUN f int [k:int] [ SET n (add n 1); IF (lt n 2) [ RETURN k ] [ ECHO n ]; RETURN (div k -2) ];
    WHILE (lt n 3) [ ECHO (sub (f (f 7)) (f (nth v 0))) ]; ECHO (nth v 1) ])");
  for (const std::string& name : interp::shipped_variants()) {
    const Variants variants = interp::load_variants({name});
    const auto expected =
        interp::evaluate_by_rules(program, variants, {.echo = [](std::int64_t) {}});
    const Derived derived = derive_evaluation(program, variants);
    EXPECT_EQ(derived.derivation.failure, expected ? expected->message : "") << name;
  }
}

TEST(Prover, ListsTheRulesUsedAmongAllRules) {
  using Names = std::set<std::string>;
  EXPECT_EQ(rules_used(program_of("[ECHO 1]"), Semantics::Typing),
            (Names{"BLOCK", "ECHO", "END", "NUM", "PROG"}));
  const Names old = rule_names(Edition::Of2018, Semantics::Evaluation);
  EXPECT_TRUE(old.contains("CALLR") && old.contains("LOOP2") && !old.contains("AND0"));
  EXPECT_TRUE(rule_names(Edition::Of2022, Semantics::Evaluation).contains("AND0"));
}

TEST(Part, KeepsOnlyTheContextsThatItNames) {
  const std::string text = "[CONST x int 1; ECHO (add x 2)]";
  const Derivation whole = derive_evaluation(program_of(text)).derivation;
  const Derivation part = part_of(whole, node_at(whole, text.find('(')).value_or(0), 1);
  EXPECT_EQ(lines_of(part), (Lines{"PRIM ρ1 ⊢expr (add x 2) ⇝ 3", "ID2 ρ1 ⊢expr x ⇝ 1",
                                   "NUM ρ1 ⊢expr 2 ⇝ 2", "π(add)(1, 2) = 3"}));
  EXPECT_TRUE(part.nodes[1].cut);
  EXPECT_FALSE(part.nodes[2].cut);
  EXPECT_EQ(contexts_of(part), Lines{"ρ1 = ∅[x = 1]"});
}

TEST(DeriveCommand, DrawsATreeAndExitsAsARunWould) {
  const std::vector<std::pair<std::string, int>> cases{
      {"[ECHO 1]", 0}, {"[ECHO (div 1 0)]", 1}, {"[ECHO true]", 4}, {"[WHILE true [ECHO 1]]", 5}};
  for (const auto& [text, status] : cases) {
    const auto result = test::run_aps({"derive", "-", "--eval", "--max-nodes", "50"}, text);
    EXPECT_EQ(result.status, status) << text;
    EXPECT_NE(result.out.find("PROG"), std::string::npos) << text;
  }
}

TEST(DeriveCommand, RefusesBadArgumentsAndKeepsTheProgram) {
  const test::TemporaryFolder folder;
  const std::string file = folder.write("a.aps", "[ECHO 1]");
  const std::vector<Lines> cases{{"--at", "1"},        {"--at", "1:0"},        {"--at", "2:1"},
                                 {"--at", "1:9"},      {"--typing", "--eval"}, {"-o", file},
                                 {"-o", folder.path()}};
  for (const Lines& extra : cases) {
    EXPECT_EQ(test::run_aps({"derive", file, extra[0], extra[1]}).status, 2) << extra[1];
  }
  EXPECT_EQ(test::read_file(file), "[ECHO 1]");
}

}  // namespace
}  // namespace aps::derive
