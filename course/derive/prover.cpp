#include "course/derive/prover.h"

#include <fmt/core.h>

#include <vector>

#include "course/derive/formula.h"
#include "course/derive/notation.h"
#include "course/derive/trace.h"
#include "interp/stuck.h"

namespace aps::derive {
namespace {

// Turns the events of a trace into nodes.
class TreeBuilder {
 public:
  TreeBuilder(const Program& program, Semantics semantics, const prolog::Engine& engine,
              std::size_t memory_limit)
      : program_(program),
        semantics_(semantics),
        engine_(engine),
        memory_limit_(memory_limit),
        excerpts_(program, engine),
        domains_(excerpts_, tree_.contexts),
        notation_(program.level, semantics, excerpts_, domains_) {}

  Derived build(const Trace& trace, std::uint64_t node_limit) {
    tree_.title = (semantics_ == Semantics::Typing ? "Typing of " : "Evaluation of ") +
                  program_.source->name();
    tree_.source = program_.source->text();
    for (const Event& event : trace.events) {
      switch (event.kind) {
        case Event::Kind::Enter: enter(event); break;
        case Event::Kind::Leave: leave(); break;
        case Event::Kind::Held: hold(event.goal); break;
        case Event::Kind::NoRule:
        case Event::Kind::Refuted: fail(event); break;
        case Event::Kind::Limit: cut_off(node_limit); break;
      }
    }
    while (!open_.empty()) leave();
    if (error_) tree_.failure = error_->message;
    return {std::move(tree_), std::move(error_)};
  }

 private:
  struct Open {
    const Event* event;
    NodeIndex node;
    bool hidden;  // its premises go to `node`, which is its parent's
  };

  Node& current() { return tree_.nodes[open_.back().node]; }

  NodeIndex add(Node node) {
    const auto index = static_cast<NodeIndex>(tree_.nodes.size());
    if (!open_.empty()) {
      if (!node.range) node.range = current().range;
      current().premises.push_back(index);
    }
    tree_.nodes.push_back(std::move(node));
    return index;
  }

  Node& add_condition(Formula formula) {
    Node node;
    node.judgement = std::move(formula);
    node.side_condition = true;
    return tree_.nodes[add(std::move(node))];
  }

  // APS0 has no blocks. In 2018, PROG has one for a premise only in the typing of APS3.
  bool is_hidden(const Event& event) const {
    if (open_.size() != 1 || judgement_of(event.goal) != Judgement::Block) return false;
    if (program_.edition == Edition::Of2022) return program_.level == Level::Aps0;
    return semantics_ == Semantics::Evaluation || program_.level != Level::Aps3;
  }

  void enter(const Event& event) {
    if (is_hidden(event)) return open_.push_back({&event, open_.back().node, true});
    Node node;
    node.rule = event.rule;
    node.judgement = notation_.question(event);
    node.range = excerpts_.range(subject_of(event.goal));
    open_.push_back({&event, add(std::move(node)), false});
  }

  void leave() {
    if (const Open& last = open_.back(); !last.hidden) {
      current().judgement = std::move(current().judgement) + notation_.answer(*last.event);
      current().judgement.shrink_to_fit();
      current().result = notation_.result(*last.event);
    }
    open_.pop_back();
  }

  void hold(prolog::Term goal) {
    domains_.note_extension(goal);
    if (auto formula = notation_.side_condition(goal)) add_condition(std::move(*formula));
  }

  void fail(const Event& event) {
    const std::string rule = event.kind == Event::Kind::NoRule ? "" : current().rule;
    if (semantics_ == Semantics::Evaluation) {
      error_ = interp::describe_stuck(program_, engine_, {innermost_source(), rule, event.goal},
                                      memory_limit_);
    } else {
      error_ = error_here(Code::Stuck, "the program is ill-typed");
    }
    const bool is_judgement = judgement_of(event.goal) != Judgement::None;
    (is_judgement ? current() : add_condition(notation_.failed_condition(event.goal))).failed =
        true;
  }

  void cut_off(std::uint64_t node_limit) {
    current().cut = true;
    error_ = error_here(Code::TimeLimit,
                        fmt::format("the derivation has more than {} judgements", node_limit));
  }

  Diagnostic error_here(Code code, std::string message) {
    return {.code = code,
            .message = std::move(message),
            .primary = Label{current().range.value_or(Range{}), "the derivation stops here"}};
  }

  prolog::Term innermost_source() const {
    for (std::size_t i = open_.size() - 1; i > 0; --i) {
      const prolog::Term subject = subject_of(open_[i].event->goal);
      if (engine_.origin(subject)) return subject;
    }
    return subject_of(open_.front().event->goal);
  }

  const Program& program_;
  Semantics semantics_;
  const prolog::Engine& engine_;
  std::size_t memory_limit_;
  Derivation tree_;
  std::optional<Diagnostic> error_;
  Excerpts excerpts_;
  Domains domains_;
  Notation notation_;
  std::vector<Open> open_;
};

Derived derive_by(Semantics semantics, const Program& program, const Variants& variants,
                  std::uint64_t node_limit, std::size_t memory_limit) {
  Tracer tracer(program.edition, semantics, variants, memory_limit);
  const Trace trace = tracer.trace(program, node_limit);
  return TreeBuilder(program, semantics, tracer.engine(), memory_limit).build(trace, node_limit);
}

}  // namespace

Derived derive_typing(const Program& program, const Variants& variants, std::uint64_t node_limit,
                      std::size_t memory_limit) {
  return derive_by(Semantics::Typing, program, variants, node_limit, memory_limit);
}

Derived derive_evaluation(const Program& program, const Variants& variants,
                          std::uint64_t node_limit, std::size_t memory_limit) {
  return derive_by(Semantics::Evaluation, program, variants, node_limit, memory_limit);
}

std::set<std::string> rules_used(const Program& program, Semantics semantics,
                                 const Variants& variants, std::uint64_t node_limit) {
  Tracer tracer(program.edition, semantics, variants, prolog::Engine::default_memory_limit);
  return tracer.trace(program, node_limit).rules;
}

std::set<std::string> rule_names(Edition edition, Semantics semantics, const Variants& variants) {
  return Tracer(edition, semantics, variants, prolog::Engine::default_memory_limit).rule_names();
}

}  // namespace aps::derive
