#include "frontend/syntax/levels.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/children.h"
#include "frontend/diagnostic.h"

namespace aps {
namespace {

class LevelChecker {
 public:
  LevelChecker(Edition edition, Level allowed) : edition_(edition), allowed_(allowed) {}

  template <typename N>
  void check(const N& node) {
    if constexpr (std::same_as<N, Expr> || std::same_as<N, Command>) {
      visit(node, [this](const auto& concrete) { this->check(concrete); });
    } else {
      note(node);
      for_each_child(node, [this](const auto* child) { this->check(*child); });
    }
  }

  Level needed() const { return needed_; }

 private:
  void need(Level level, const Node& node, std::string_view construct) {
    needed_ = std::max(needed_, level);
    if (level <= allowed_) return;
    throw Failure({.code = Code::WrongLevel,
                   .message = fmt::format("{} needs APS{}, and the level is APS{}", construct,
                                          name_of(level), name_of(allowed_)),
                   .primary = Label{node.range, ""},
                   .hint = fmt::format("use --level {}, or do without it", name_of(level))});
  }

  // An expression with no case of its own is in APS0. Every command has a case.
  void note(const Expr&) {}
  void note(const Function&) {}
  void note(const ConstDec&) {}
  void note(const Echo&) {}

  void note(const VarDec& node) { need(Level::Aps1, node, "VAR"); }
  void note(const Set& node) { need(Level::Aps1, node, "SET"); }
  void note(const IfStat& node) { need(Level::Aps1, node, "IF"); }
  void note(const While& node) { need(Level::Aps1, node, "WHILE"); }
  void note(const Call& node) { need(Level::Aps1, node, "CALL"); }
  void note(const Alloc& node) { need(Level::Aps2, node, "`alloc`"); }
  void note(const Len& node) { need(Level::Aps2, node, "`len`"); }
  void note(const Nth& node) { need(Level::Aps2, node, "`nth`"); }
  void note(const Vset& node) { need(Level::Aps2, node, "`vset`"); }
  void note(const Return& node) { need(Level::Aps3, node, "RETURN"); }

  void note(const FunDec& node) {
    if (node.function->is_procedure()) {
      need(Level::Aps1, node, "PROC");
    } else if (node.function->block != nullptr) {
      need(Level::Aps3, node, "a FUN whose body is a block");
    }
  }

  void note(const Type& node) {
    if (node.kind == Type::Kind::Void) need(Level::Aps1, node, "the type `void`");
    if (node.kind == Type::Kind::Vector) need(Level::Aps2, node, "a `vec` type");
  }

  void note(const Binding& node) {
    if (node.kind == Binding::Kind::VarParameter) need(Level::Aps1a, node, "a `var` parameter");
  }

  void note(const Adr& node) {
    if (as<Nth>(*node.target)) need(Level::Aps3, node, "`adr` of a vector's cell");
    need(Level::Aps1a, node, "`adr`");
  }

  void note(const Application& node) {
    for (const Expr* argument : node.arguments) {
      if (as<Adr>(*argument)) need(Level::Aps3, *argument, "`adr` outside CALL");
    }
  }

  // A vector primitive with the wrong number of operands is the application of a name.
  void note(const Name& node) {
    if (node.text == "alloc" || node.text == "len" || node.text == "nth") {
      need(Level::Aps2, node, fmt::format("`{}`", node.text));
    }
  }

  void note(const Block& node) {
    if (edition_ != Edition::Of2022) return;
    const auto first = std::ranges::find_if_not(node.commands, &Command::is_declaration);
    if (*first != node.commands.back() && as<Echo>(**first)) {
      need(Level::Aps1, *first[1], "a command after ECHO");
    }
  }

  Edition edition_;
  Level allowed_;
  Level needed_ = Level::Aps0;
};

}  // namespace

Level check_level(const Program& program, Level allowed) {
  LevelChecker checker(program.edition, allowed);
  checker.check(program.body());
  return checker.needed();
}

}  // namespace aps
