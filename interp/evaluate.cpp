#include "interp/evaluate.h"

#include <fmt/core.h>

#include "frontend/children.h"
#include "interp/dispatch.h"

namespace aps::interp {

// What the evaluator knows of each node, by id.
struct NodeTables {
  std::vector<Evaluator::Rule> rules;
  std::vector<CheckedProgram::Typing> typings;
};

namespace {

// Cells must not move, since `adr` may have taken their address. So their room is given at once.
constexpr std::uint32_t most_interactive_slots = 1U << 16U;

// Enters a tree in the tables. `index_for` says where each expression and command goes.
template <typename N, typename IndexFor>
void tabulate(N& node, const CheckedProgram& checked, NodeTables& tables, IndexFor& index_for) {
  if constexpr (std::same_as<N, Expr>) {
    const CheckedProgram::Typing typing{checked.sort_of(node), checked.element_sort_of(node)};
    const std::uint32_t index = index_for(node);
    tables.rules[index] = choose_rule(node);
    tables.typings[index] = typing;
    if (const auto* name = as<Name>(node); name && name->expansion) {
      tabulate(*name->expansion->function, checked, tables, index_for);
    }
  } else if constexpr (std::same_as<N, Command>) {
    const std::uint32_t index = index_for(node);
    tables.rules[index] = choose_rule(node);
  }
  for_each_child(node, [&](auto* child) { tabulate(*child, checked, tables, index_for); });
}

Slot* new_slots(const Host& host, std::size_t count) {
  return static_cast<Slot*>(host.allocate(sizeof(Slot), count, sizeof(Slot)));
}

}  // namespace

std::optional<Diagnostic> evaluate(const CheckedProgram& checked, const Host& host) {
  const Program& program = checked.program();
  NodeTables tables;
  tables.rules.resize(program.node_count());
  tables.typings.resize(program.node_count());
  auto its_id = [](const Node& node) { return node.id; };
  tabulate(program.body(), checked, tables, its_id);
  return Evaluator(*program.source, program.edition, host, tables.rules, tables.typings)
      .run(program.body(), new_slots(host, program.main->frame_size));
}

Interaction::Interaction(const Host& host) : host_(host), tables_(std::make_unique<NodeTables>()) {}

Interaction::~Interaction() = default;

std::optional<Diagnostic> Interaction::run(const CheckedProgram& checked, const Block& commands,
                                           const Source& shown) {
  const Program& program = checked.program();
  if (program.main->frame_size > most_interactive_slots) {
    return Diagnostic{
        .code = Code::SizeLimit,
        .message = fmt::format("a session holds at most {} names", most_interactive_slots)};
  }
  if (globals_ == nullptr) globals_ = new_slots(host_, most_interactive_slots);
  // A closure may come from any earlier program, so no two of their nodes may share an id.
  auto a_new_id = [this](Node& node) {
    tables_->rules.emplace_back();
    tables_->typings.emplace_back();
    return node.id = static_cast<std::uint32_t>(tables_->rules.size() - 1);
  };
  tabulate(commands, checked, *tables_, a_new_id);
  return Evaluator(shown, program.edition, host_, tables_->rules, tables_->typings)
      .run(commands, globals_);
}

}  // namespace aps::interp
