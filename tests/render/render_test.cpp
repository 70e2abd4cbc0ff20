// The four formats of a derivation, on trees made here. pdflatex and Chromium judge two of them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "course/derive/derivation.h"
#include "tests/support/browser.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::derive {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr std::string_view awkward = R"(</script><!--<b>&amp; \end{x} $#_%^~ é中)";

Piece context_piece(const Derivation& derivation, ContextIndex index) {
  const Context& context = derivation.contexts[index];
  return {Piece::Kind::Context, context.name, context.latex, index};
}

Node judged(const Derivation& derivation, std::string rule, std::string text, std::string value) {
  Node node;
  node.rule = std::move(rule);
  if (const std::size_t at = derivation.source.rfind(text); at != std::string::npos) {
    node.range = {static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(at + text.size())};
  }
  node.result = value;
  node.judgement = {context_piece(derivation, 1), Piece::symbol(" ⊢ ", "\\vdash"),
                    Piece::program(std::move(text)), Piece::symbol(" : ", ":"),
                    Piece::value(std::move(value))};
  return node;
}

Derivation sum() {
  Derivation tree;
  tree.title = "Sum";
  tree.source = "// 😀 é " + std::string(awkward) + "\r\n[ ECHO (add x 1) ]";
  tree.contexts.push_back(
      {"ρ0", "\\rho_{0}", {}, {{"x", {Piece::value("0")}}, {"y", {Piece::value("7")}}}, {}});
  tree.contexts.push_back({"ρ1", "\\rho_{1}", 0, {{"x", {Piece::value("2")}}}, {}});
  tree.contexts[1].definition = {context_piece(tree, 0), Piece::program("[x = 2]")};
  tree.nodes = {judged(tree, "PRIM", "(add x 1)", "3"), judged(tree, "ID", "x", "2"),
                judged(tree, "NUM", "1", "1")};
  tree.nodes[0].premises = {1, 2};
  return tree;
}

// Has the user's text wherever it can be, a cut node and a failed one.
Derivation awkward_failure() {
  Derivation tree = sum();
  tree.title = tree.failure = awkward;
  tree.nodes[1].cut = true;
  tree.nodes[2] = judged(tree, "", std::string(awkward), "?");
  tree.nodes[2].failed = true;
  tree.nodes[0].rule = "MY_RULE]";
  return tree;
}

// A tree in which node n is a premise of node parent_of(n).
Derivation shaped(NodeIndex size, NodeIndex (*parent_of)(NodeIndex)) {
  Derivation tree = sum();
  tree.nodes.clear();
  for (NodeIndex index = 0; index < size; ++index) {
    tree.nodes.push_back(judged(tree, "R", "x", "v" + std::to_string(index) + "w"));
    if (index > 0) tree.nodes[parent_of(index)].premises.push_back(index);
  }
  return tree;
}
Derivation chain(NodeIndex size) {
  return shaped(size, [](NodeIndex index) { return index - 1; });
}
Derivation fan(NodeIndex size) {
  return shaped(size, [](NodeIndex) { return NodeIndex{0}; });
}

TEST(Text, DrawsBarsWhereTheyFit) {
  EXPECT_EQ(render_text(sum()), R"(Sum

────────── (ID)   ────────── (NUM)
ρ1 ⊢ x : 2        ρ1 ⊢ 1 : 1
──────────────────────────── (PRIM)
     ρ1 ⊢ (add x 1) : 3

where
  ρ1 = ρ0[x = 2]
)");
}

TEST(Text, IsAnOutlineWhereBarsWouldNotFit) {
  EXPECT_THAT(render_text(sum(), 35), HasSubstr("─"));
  EXPECT_THAT(render_text(sum(), 34),
              HasSubstr("(PRIM) ρ1 ⊢ (add x 1) : 3\n├ (ID) ρ1 ⊢ x : 2\n└ (NUM) ρ1 ⊢ 1 : 1\n"));
}

TEST(Text, WrapsTheLegendBetweenBindings) {
  Derivation tree = sum();
  tree.contexts[1].definition = {Piece::program("ρ0[x = 2; y = 3; z = 4]")};
  EXPECT_THAT(render_text(tree, 25), HasSubstr("  ρ1 = ρ0[x = 2; y = 3;\n       z = 4]\n"));
}

TEST(Text, MarksFailuresAndCutsAndDropsControls) {
  Derivation tree = awkward_failure();
  tree.nodes[2].judgement = {Piece::program("a\033[2Jb")};
  for (const std::size_t width : {10U, 200U}) {
    EXPECT_THAT(render_text(tree, width), HasSubstr("a [2Jb  ✗ fails"));
    EXPECT_THAT(render_text(tree, width), HasSubstr("⋮"));
  }
}

TEST(Text, StaysLinearInADeepTree) {
  const std::string text = render_text(chain(20'000));
  EXPECT_THAT(text, HasSubstr("v20w  see D1\n\nD1:\n(R) ρ1 ⊢ x : v20w\n"));
  EXPECT_THAT(text, HasSubstr("v19999w\n"));
  EXPECT_LT(text.size(), 20'000U * 100);
}

TEST(Json, HoldsTheTreeAndItsContexts) {
  const auto json = nlohmann::json::parse(render_json(sum()));
  EXPECT_EQ(json["source"], sum().source);
  EXPECT_EQ(json["nodes"][0], nlohmann::json::parse(R"({
    "rule": "PRIM", "judgement": "ρ1 ⊢ (add x 1) : 3", "result": "3", "premises": [1, 2],
    "contexts": [1], "range": {"start": {"line": 2, "column": 8}, "end": {"line": 2, "column": 17}},
    "side_condition": false, "failed": false, "cut": false})"));
  EXPECT_EQ(json["contexts"][1], nlohmann::json::parse(R"({
    "name": "ρ1", "definition": "ρ0[x = 2]", "parent": 0,
    "bindings": [{"key": "x", "value": "2"}]})"));
  EXPECT_EQ(nlohmann::json::parse(render_json(awkward_failure()))["failure"], awkward);
}

// The text of the PDF, all of which must be within the margins.
std::string typeset(const Derivation& derivation) {
  const test::TemporaryFolder folder;
  const test::ProcessResult latex =
      test::run_command({"pdflatex", "-halt-on-error", "-no-shell-escape", "-output-directory",
                         folder.path(), folder.write("tree.tex", render_latex(derivation))});
  EXPECT_EQ(latex.status, 0) << latex.out;
  EXPECT_THAT(test::read_file(folder.path() / "tree.log"), Not(HasSubstr("Overfull")));
  return test::run_command({"pdftotext", "-raw", folder.path() / "tree.pdf", "-"}).out;
}

TEST(Latex, PrintsTheUsersTextAsText) {
  const std::string text = typeset(awkward_failure());
  EXPECT_THAT(text, HasSubstr(R"(</script><!--<b>&amp; \end{x} $#_%^~)"));
  EXPECT_THAT(text, HasSubstr("[U+4E2D]"));
  EXPECT_THAT(text, HasSubstr("(MY_RULE])"));
  EXPECT_THAT(text, HasSubstr("fails"));
}

TEST(Latex, SplitsTallAndWideTreesAndLosesNoNode) {
  for (Derivation tree : {chain(100), fan(15), fan(100)}) {
    tree.nodes[1].judgement.push_back(Piece::value(std::string(10'000, '9')));
    const std::string text = typeset(tree);
    for (const Node& node : tree.nodes) EXPECT_THAT(text, HasSubstr(node.result));
  }
}

std::string browse(const Derivation& derivation, const std::string& scenario) {
  const std::string scenarios = test::read_file(test::project_path("tests/render/page_test.js"));
  return test::run_in_page(render_html(derivation), scenarios + scenario + "(); return 'done';");
}

TEST(Page, FoldsHighlightsAndInspects) { EXPECT_EQ(browse(sum(), "smallTree"), "done"); }

TEST(Page, ShowsTheFailureAndKeepsTextAsText) {
  EXPECT_EQ(browse(awkward_failure(), "awkwardFailure"), "done");
}

TEST(Page, DrawsOnlyWhatIsInViewOfAHundredThousandLevels) {
  EXPECT_EQ(browse(chain(100'000), "deepTree"), "done");
}

}  // namespace
}  // namespace aps::derive
