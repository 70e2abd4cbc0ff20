#include "course/compare/parting.h"

#include <algorithm>
#include <functional>
#include <span>

namespace aps::compare {
namespace {

using derive::Piece;
using Judgement = derive::Node;
using Pieces = std::span<const Piece>;

std::string written(Pieces pieces) {
  std::string text;
  for (const Piece& piece : pieces) text += piece.text;
  return text;
}

// What follows ⇝. A judgement of typing has none.
Pieces answer_of(const Judgement& node) {
  const auto arrow = std::ranges::find_if(node.judgement, [](const Piece& piece) {
    return piece.kind == Piece::Kind::Symbol && piece.text.find("⇝") != std::string::npos;
  });
  return {arrow, node.judgement.end()};
}

bool is_unfinished(const Judgement& node) {
  return node.failed || node.cut ||
         (!node.judgement.empty() && node.judgement.back().text.ends_with('?'));
}

// Each derivation numbers its contexts in its own way, so they are compared by a hash of what
// they hold.
class Side {
 public:
  explicit Side(const derive::Derivation& tree) : tree_(tree) {
    for (const derive::Context& context : tree.contexts) {
      std::size_t digest = context.parent ? digests_[*context.parent] : 0;
      for (const derive::Binding& binding : context.delta) {
        std::string text = std::to_string(digest) + " " + binding.key + " ";
        for (const Piece& piece : binding.value) {
          if (piece.kind != Piece::Kind::Context) text += piece.text;
        }
        digest = std::hash<std::string>{}(text);
      }
      digests_.push_back(digest);
    }
  }

  std::string conclusion(const Judgement& node) const {
    const Pieces answer = answer_of(node);
    if (answer.empty()) return node.result;
    std::string text;
    for (const Piece& piece : answer) {
      const bool is_context = piece.kind == Piece::Kind::Context;
      text += is_context ? std::to_string(digests_[piece.context]) : piece.text;
    }
    return text;
  }

  // BLOCK is looked through, because the editions do not use it in the same places.
  std::vector<const Judgement*> premises(const Judgement& node) const {
    std::vector<const Judgement*> found;
    for (const derive::NodeIndex index : node.premises) {
      const Judgement& premise = tree_.nodes[index];
      if (premise.side_condition) continue;
      const bool is_wrapper = premise.rule == "BLOCK" && premise.premises.size() == 1;
      found.push_back(is_wrapper ? &tree_.nodes[premise.premises.front()] : &premise);
    }
    return found;
  }

  // The first `shared` premises are those on which the two sides agree.
  Step step(const Judgement& node, const Judgement& rival, std::size_t shared) const {
    Step step{.rule = node.rule, .judgement = written(node.judgement), .details = {}};
    if (const std::vector<const Judgement*> all = premises(node); shared < all.size()) {
      step.details.push_back("next premise: " + written(all[shared]->judgement));
    }
    for (const derive::NodeIndex index : node.premises) {
      const Judgement& premise = tree_.nodes[index];
      if (!premise.side_condition) continue;
      step.details.push_back((premise.failed ? "fails: " : "since ") + written(premise.judgement));
    }
    const Pieces answer = answer_of(node);
    const Pieces question = Pieces(node.judgement).first(node.judgement.size() - answer.size());
    // Where both sides read the same, the difference is inside a context, even one that was given.
    const bool reads_alike = step.judgement == written(rival.judgement);
    for (const Piece& piece : answer) {
      const bool was_given =
          std::ranges::find(question, piece.text, &Piece::text) != question.end();
      if (piece.kind != Piece::Kind::Context || piece.text == "∅") continue;
      if (was_given && !reads_alike) continue;
      step.details.push_back(piece.text + " = " +
                             written(tree_.contexts[piece.context].definition));
    }
    return step;
  }

 private:
  const derive::Derivation& tree_;
  std::vector<std::size_t> digests_;  // by context
};

}  // namespace

std::optional<Parting> find_parting(const derive::Derivation& first,
                                    const derive::Derivation& second) {
  const Side left(first);
  const Side right(second);
  const auto agree = [&](const Judgement* one, const Judgement* other) {
    return one->range == other->range && !is_unfinished(*one) && !is_unfinished(*other) &&
           left.conclusion(*one) == right.conclusion(*other);
  };
  const Judgement* one = &first.nodes.front();
  const Judgement* other = &second.nodes.front();
  while (!one->cut && !other->cut) {
    const std::vector<const Judgement*> ours = left.premises(*one);
    const std::vector<const Judgement*> theirs = right.premises(*other);
    const auto [our, their] = std::ranges::mismatch(ours, theirs, agree);
    if (our == ours.end() || their == theirs.end() || (*our)->range != (*their)->range) {
      const auto shared = static_cast<std::size_t>(our - ours.begin());
      return Parting{.range = one->range.value_or(Range{}),
                     .steps = {left.step(*one, *other, shared), right.step(*other, *one, shared)}};
    }
    one = *our;
    other = *their;
  }
  return std::nullopt;
}

}  // namespace aps::compare
