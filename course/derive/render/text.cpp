// A derivation for the terminal: an inference tree if it fits the width, else an outline.
#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "course/derive/derivation.h"
#include "course/derive/render/plain_text.h"

namespace aps::derive {
namespace {

constexpr std::size_t premise_gap = 3;
// A taller tree is read more easily from its conclusion down.
constexpr std::size_t tallest_drawing = 80;
// An outline goes on in a new part at this depth, which keeps its size linear in the tree's.
constexpr std::size_t deepest_outline = 20;

std::string marked_judgement(const Node& node) {
  return plain_text(node.judgement) + (node.failed ? "  ✗ fails" : "");
}

std::string rule_label(const Node& node) {
  return node.rule.empty() ? "" : fmt::format("({})", without_controls(node.rule));
}

// A drawn subtree. Its conclusion is its first line, and spans the columns [left, right).
struct Drawing {
  std::vector<std::string> lines;
  std::size_t width = 0;
  std::size_t left = 0;
  std::size_t right = 0;
};

Drawing one_line(std::string text) {
  const std::size_t width = columns(text);
  return {{std::move(text)}, width, 0, width};
}

void place_beside(Drawing& row, const Drawing& next) {
  if (row.lines.empty()) {
    row = next;
    return;
  }
  const std::size_t start = row.width + premise_gap;
  row.lines.resize(std::max(row.lines.size(), next.lines.size()));
  for (std::size_t level = 0; level < next.lines.size(); ++level) {
    std::string& line = row.lines[level];
    line += std::string(start - columns(line), ' ') + next.lines[level];
  }
  row.width = start + next.width;
  row.right = start + next.right;
}

// Puts a bar and the conclusion under the premises, each centred on the other.
Drawing conclude(const Node& node, const Drawing& premises) {
  const std::string conclusion = marked_judgement(node);
  const std::size_t span = premises.right - premises.left;
  const std::size_t length = columns(conclusion);
  const std::size_t bar_length = std::max(span, length);
  const std::size_t overhang = (bar_length - span) / 2;
  const std::size_t shift = overhang - std::min(overhang, premises.left);
  const std::size_t bar_start = premises.left + shift - overhang;

  std::string bar(bar_start, ' ');
  for (std::size_t column = 0; column < bar_length; ++column) bar += "─";
  if (!node.rule.empty()) bar += " " + rule_label(node);

  Drawing drawing;
  drawing.left = bar_start + (bar_length - length) / 2;
  drawing.right = drawing.left + length;
  drawing.width = std::max(premises.width + shift, columns(bar));
  drawing.lines = {std::string(drawing.left, ' ') + conclusion, bar};
  for (const std::string& line : premises.lines) {
    drawing.lines.push_back(std::string(shift, ' ') + line);
  }
  return drawing;
}

// Premises follow their conclusion in the table, so reading it backwards draws them first.
std::optional<std::string> inference_tree(const std::vector<Node>& nodes, std::size_t width) {
  std::vector<Drawing> drawings(nodes.size());
  for (std::size_t index = nodes.size(); index-- > 0;) {
    const Node& node = nodes[index];
    Drawing premises;
    for (const NodeIndex premise : node.premises) {
      place_beside(premises, std::exchange(drawings[premise], {}));
      if (premises.width > width) return std::nullopt;
    }
    if (node.cut) place_beside(premises, one_line("⋮"));
    Drawing& drawing = drawings[index];
    drawing = has_bar(node) ? conclude(node, premises) : one_line(marked_judgement(node));
    if (drawing.width > width || drawing.lines.size() > tallest_drawing) return std::nullopt;
  }
  std::string text;
  for (const std::string& line : std::views::reverse(drawings.front().lines)) text += line + '\n';
  return text;
}

// Writes the outline under `root`, and adds to `parts` the subtrees that lie too deep for it.
void write_outline(const std::vector<Node>& nodes, NodeIndex root, std::vector<NodeIndex>& parts,
                   std::string& text) {
  struct Row {
    NodeIndex node;
    std::size_t depth;
    std::string lead;    // before the node
    std::string guides;  // before its premises
  };
  std::vector<Row> pending{{root, 0, "", ""}};
  while (!pending.empty()) {
    const Row row = std::move(pending.back());
    pending.pop_back();
    const Node& node = nodes[row.node];
    text += row.lead + rule_label(node) + (node.rule.empty() ? "" : " ") + marked_judgement(node);
    if (node.cut) text += "  ⋮";
    if (row.depth == deepest_outline && !node.premises.empty()) {
      text += fmt::format("  see D{}\n", parts.size());
      parts.push_back(row.node);
      continue;
    }
    text += '\n';
    for (const NodeIndex premise : std::views::reverse(node.premises)) {
      const bool last = premise == node.premises.back();
      pending.push_back({premise, row.depth + 1, row.guides + (last ? "└ " : "├ "),
                         row.guides + (last ? "  " : "│ ")});
    }
  }
}

std::string outline(const std::vector<Node>& nodes) {
  std::string text;
  std::vector<NodeIndex> parts{0};
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (part > 0) text += fmt::format("\nD{}:\n", part);
    write_outline(nodes, parts[part], parts, text);
  }
  return text;
}

// "Γ1 = Γ0[x : int; y : int]", on as many lines as it needs, which end after a binding.
std::string legend_entry(const Context& context, std::size_t width) {
  const std::string definition = plain_text(context.definition);
  std::string text = fmt::format("  {} = ", context.name);
  const std::size_t margin = columns(text);
  std::size_t column = margin;
  for (std::string_view rest = definition; !rest.empty();) {
    const std::string_view binding = rest.substr(0, std::min(rest.find("; "), rest.size()) + 2);
    if (column > margin && column + columns(binding) > width) {
      text.back() = '\n';
      text.append(margin, ' ');
      column = margin;
    }
    text += binding;
    column += columns(binding);
    rest.remove_prefix(binding.size());
  }
  return text + '\n';
}

std::string text_legend(const std::vector<Context>& contexts, std::size_t width) {
  std::string text;
  for (const Context& context : contexts) {
    if (!context.definition.empty()) text += legend_entry(context, width);
  }
  return text.empty() ? text : "\nwhere\n" + text;
}

}  // namespace

std::string render_text(const Derivation& derivation, std::size_t width) {
  const std::optional<std::string> tree = inference_tree(derivation.nodes, width);
  std::string text = without_controls(derivation.title) + "\n\n";
  text += tree ? *tree : outline(derivation.nodes);
  text += text_legend(derivation.contexts, width);
  if (!derivation.failure.empty()) text += "\n✗ " + without_controls(derivation.failure) + '\n';
  return text;
}

}  // namespace aps::derive
