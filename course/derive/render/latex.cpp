// A derivation as a LaTeX document, drawn with ebproof. TeX can neither break a tree over pages nor
// measure more than 5.7 m, so a tree is split into named parts that each fit a page.
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "course/derive/derivation.h"
#include "course/derive/render/latex_text.h"
#include "course/derive/render/plain_text.h"

namespace aps::derive {
namespace {

constexpr std::string_view latex_preamble = R"(\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm,includefoot]{geometry}
\usepackage{amsmath,amssymb,color,graphicx,ebproof}
\setlength{\parindent}{0pt}
\ebproofset{center=false,label separation=0.3em}
\DeclareMathSymbol{?}{\mathord}{operators}{"3F} % an unknown result, spaced as any other
\newcommand{\ascii}[1]{{\ttfamily\char#1}}
\newcommand{\code}[1]{\mbox{\ttfamily\frenchspacing#1}}
\newcommand{\rulename}[1]{{\scriptsize(#1)}}
\newcommand{\fails}[1]{{\color[rgb]{0.75,0,0}\boxed{#1}\ \mbox{\bfseries fails}}}
\newcommand{\D}[1]{\mathcal{D}_{#1}}
% A tree with its name, shrunk if it is wider than the page.
\newsavebox{\tree}
\newenvironment{derivation}[1]
  {\begin{lrbox}{\tree}#1}
  {\end{lrbox}\par\bigskip\centerline{%
   \ifdim\wd\tree>\linewidth\resizebox{\linewidth}{!}{\usebox{\tree}}\else\usebox{\tree}\fi}%
   \medskip}
\newcommand{\where}{\par\hangindent=3em\hspace*{1em}}
\begin{document}
\raggedright
)";

// Widths are estimates, in characters, and heights are in inferences.
constexpr std::size_t page_width = 185;
constexpr std::size_t page_height = 20;
constexpr std::size_t name_width = 4;
constexpr std::size_t gap_width = 3;
// More premises than this are given as a range of parts.
constexpr std::size_t most_premises = 16;
constexpr std::size_t longest_line = 240;
constexpr std::size_t longest_paragraph = 4000;

// The formula in math mode, cut after `limit` characters. `joint` goes between its pieces.
std::string latex_formula(const Formula& formula, std::size_t limit, std::string_view joint = "") {
  std::string latex;
  for (const Piece& piece : formula) {
    if (limit == 0) return latex + "\\ldots";
    if (!latex.empty()) latex += joint;
    const std::size_t room = std::min(limit, longest_line);
    if (piece.kind == Piece::Kind::Program || piece.kind == Piece::Kind::Value) {
      latex += fmt::format("\\code{{{}}}", latex_text(piece.text, room));
    } else {
      latex += piece.latex + ' ';
    }
    limit -= std::min(room, columns(piece.text));
  }
  return latex;
}

// Which nodes are drawn apart from their conclusion. From the leaves down, each node gives away
// its widest premises until it fits the page.
std::vector<bool> choose_parts(const std::vector<Node>& nodes) {
  std::vector<bool> apart(nodes.size());
  std::vector<std::size_t> widths(nodes.size());
  std::vector<std::size_t> heights(nodes.size(), 1);
  for (std::size_t index = nodes.size(); index-- > 0;) {
    const Node& node = nodes[index];
    const std::size_t label = columns(node.rule) + 2;
    std::vector<NodeIndex> widest_first = node.premises;
    std::ranges::stable_sort(widest_first, std::greater{},
                             [&](NodeIndex premise) { return widths[premise]; });
    std::size_t row = 0;
    for (const NodeIndex premise : node.premises) row += widths[premise] + gap_width;
    for (const NodeIndex premise : widest_first) {
      apart[premise] = row + label > page_width || heights[premise] == page_height ||
                       node.premises.size() > most_premises;
      if (apart[premise]) {
        row = row + name_width - widths[premise];
      } else {
        heights[index] = std::max(heights[index], heights[premise] + 1);
      }
    }
    widths[index] = std::max(row, columns(plain_text(node.judgement))) + label;
  }
  return apart;
}

class ProofTrees {
 public:
  explicit ProofTrees(const std::vector<Node>& nodes)
      : nodes_(nodes), apart_(choose_parts(nodes)) {}

  // The conclusion's part first, then the others in the order in which they are named.
  std::string write() && {
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const std::string name = part == 0 ? "" : fmt::format("$\\D{{{}}}$:\\quad", part);
      latex_ += fmt::format("\\begin{{derivation}}{{{}}}\\begin{{prooftree}}\n", name);
      write_node(nodes_[parts_[part]]);
      latex_ += "\\end{prooftree}\\end{derivation}\n";
    }
    return std::move(latex_);
  }

 private:
  // Recurses no deeper than page_height.
  void write_node(const Node& node) {
    std::string judgement = latex_formula(node.judgement, longest_line);
    if (node.failed) judgement = fmt::format("\\fails{{{}}}", judgement);
    if (!has_bar(node)) {
      write_hypothesis(judgement);
      return;
    }
    const std::size_t count = write_premises(node.premises) + (node.cut ? 1 : 0);
    if (node.cut) write_hypothesis("\\vdots");
    const std::string label = node.rule.empty() ? ""
                                                : fmt::format("[{{\\rulename{{{}}}}}]",
                                                              latex_text(node.rule, page_width));
    latex_ += fmt::format("  \\infer{{{}}}{}{{{}}}\n", count, label, judgement);
  }

  // Returns how many trees it has put side by side.
  std::size_t write_premises(const std::vector<NodeIndex>& premises) {
    if (premises.size() > most_premises) {
      const std::size_t first = parts_.size();
      parts_.insert(parts_.end(), premises.begin(), premises.end());
      write_hypothesis(
          fmt::format(R"(\D{{{}}}\quad\cdots\quad\D{{{}}})", first, parts_.size() - 1));
      return 1;
    }
    for (const NodeIndex premise : premises) {
      if (apart_[premise]) {
        write_hypothesis(fmt::format("\\D{{{}}}", parts_.size()));
        parts_.push_back(premise);
      } else {
        write_node(nodes_[premise]);
      }
    }
    return premises.size();
  }

  void write_hypothesis(std::string_view formula) {
    latex_ += fmt::format("  \\hypo{{{}}}\n", formula);
  }

  const std::vector<Node>& nodes_;
  std::vector<bool> apart_;
  std::vector<NodeIndex> parts_{0};
  std::string latex_;
};

std::string latex_legend(const std::vector<Context>& contexts) {
  std::string latex;
  for (const Context& context : contexts) {
    if (context.definition.empty()) continue;
    latex += fmt::format("\\where ${} = {}$\n", context.latex,
                         latex_formula(context.definition, longest_paragraph, "\\allowbreak "));
  }
  return latex.empty() ? latex : "\\par\\bigskip where\\par\\nopagebreak\\smallskip\n" + latex;
}

}  // namespace

std::string render_latex(const Derivation& derivation) {
  std::string latex(latex_preamble);
  latex += fmt::format("\\section*{{{}}}\n", latex_text(derivation.title, longest_line));
  if (!derivation.failure.empty()) {
    latex += fmt::format("\\textbf{{Not a proof:}} {}\\par\n",
                         latex_text(derivation.failure, longest_paragraph));
  }
  latex += ProofTrees(derivation.nodes).write();
  return latex + latex_legend(derivation.contexts) + "\\end{document}\n";
}

}  // namespace aps::derive
