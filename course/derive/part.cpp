#include "course/derive/part.h"

#include <vector>

namespace aps::derive {
namespace {

template <typename Visit>
void for_each_reference(Formula& formula, const Visit& visit) {
  for (Piece& piece : formula) {
    if (piece.kind == Piece::Kind::Context) visit(piece.context);
  }
}

template <typename Visit>
void for_each_reference(Context& context, const Visit& visit) {
  if (context.parent) visit(*context.parent);
  for_each_reference(context.definition, visit);
  for (Binding& binding : context.delta) for_each_reference(binding.value, visit);
}

// A context refers to earlier ones only, so one pass from the last finds all that are needed.
void drop_unused_contexts(Derivation& derivation) {
  std::vector<Context> all = std::exchange(derivation.contexts, {});
  std::vector<bool> needed(all.size());
  const auto need = [&](ContextIndex index) { needed[index] = true; };
  for (Node& node : derivation.nodes) for_each_reference(node.judgement, need);
  for (std::size_t i = all.size(); i-- > 0;) {
    if (needed[i]) for_each_reference(all[i], need);
  }
  std::vector<ContextIndex> moved_to(all.size());
  const auto renumber = [&](ContextIndex& index) { index = moved_to[index]; };
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!needed[i]) continue;
    moved_to[i] = static_cast<ContextIndex>(derivation.contexts.size());
    for_each_reference(derivation.contexts.emplace_back(std::move(all[i])), renumber);
  }
  for (Node& node : derivation.nodes) for_each_reference(node.judgement, renumber);
}

}  // namespace

std::optional<NodeIndex> node_at(const Derivation& derivation, std::uint32_t offset) {
  std::optional<NodeIndex> best;
  std::uint32_t smallest = UINT32_MAX;
  for (NodeIndex i = 0; i < derivation.nodes.size(); ++i) {
    const std::optional<Range> range = derivation.nodes[i].range;
    if (!range || !range->contains(offset) || range->end - range->begin >= smallest) continue;
    smallest = range->end - range->begin;
    best = i;
  }
  return best;
}

Derivation part_of(Derivation whole, NodeIndex root, std::uint64_t depth) {
  struct Pending {
    NodeIndex node;
    NodeIndex parent;
    std::uint64_t level;
  };
  std::vector<Node> all = std::exchange(whole.nodes, {});
  std::vector<Pending> pending{{root, 0, 0}};
  while (!pending.empty()) {
    const Pending next = pending.back();
    pending.pop_back();
    const auto index = static_cast<NodeIndex>(whole.nodes.size());
    if (next.level > 0) whole.nodes[next.parent].premises.push_back(index);
    Node& node = whole.nodes.emplace_back(std::move(all[next.node]));
    const std::vector<NodeIndex> premises = std::exchange(node.premises, {});
    if (next.level == depth) {
      node.cut = node.cut || !premises.empty();
      continue;
    }
    for (std::size_t i = premises.size(); i-- > 0;)
      pending.push_back({premises[i], index, next.level + 1});
  }
  drop_unused_contexts(whole);
  return whole;
}

}  // namespace aps::derive
