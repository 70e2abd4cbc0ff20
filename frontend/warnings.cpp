// One pass in the order of the text, which is the order of execution but for loops and functions.
// A read is "always unset" only if no path leads to it through a SET or an `adr` of the variable.
#include "frontend/warnings.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "frontend/children.h"

namespace aps {
namespace {

class WarningFinder {
 public:
  std::vector<Diagnostic> find(const Program& program) {
    walk(program.body());
    for (const Suspect& suspect : suspects_) {
      if (!is_assigned_in(*suspect.read->binding, suspect.later)) warn_unset(*suspect.read);
    }
    std::ranges::sort(warnings_, {}, [](const Diagnostic& d) { return d.primary->range.begin; });
    return std::move(warnings_);
  }

 private:
  // A read that no earlier assignment reaches. One that stands in `later` still might.
  struct Suspect {
    const Name* read;
    Range later;
  };

  struct Loop {
    Range range;
    int depth;  // of its body, in `conditional_depth_`
  };

  struct Assignments {
    std::vector<std::uint32_t> offsets;     // of all of them, ascending
    std::optional<std::uint32_t> reaching;  // of one that may have run, on the current path
  };

  template <typename N>
  void walk(const N& node) {
    if constexpr (std::same_as<N, Expr> || std::same_as<N, Command>) {
      visit(node, [this](const auto& concrete) { this->walk(concrete); });
    } else {
      static_assert(!has_part<N, Block>,
                    "say below whether its block is sure to run, and how often");
      for_each_child(node, [this](const auto* child) { this->walk(*child); });
    }
  }

  template <typename N>
  void walk_conditional(const N& node) {
    ++conditional_depth_;
    walk(node);
    --conditional_depth_;
  }

  void walk(const Name& name) {
    const Binding* variable = name.binding;
    if (variable == nullptr || variable->kind != Binding::Kind::Variable) return;
    if (may_be_set(assignments_[variable])) return;
    suspects_.push_back({&name, later_text_that_may_run_first(*variable)});
  }

  void walk(const Set& set) {
    const auto* name = as<Name>(*set.target);
    if (name == nullptr) walk(*set.target);
    walk(*set.value);
    if (name == nullptr) return;
    if (name->binding->is_cell()) {
      assign(*name->binding, set.range.end - 1);
    } else {
      warn_not_variable(*name);
    }
  }

  void walk(const Adr& address) {
    if (const auto* name = as<Name>(*address.target)) {
      assign(*name->binding, address.range.begin);
    } else {
      walk(*address.target);
    }
  }

  void walk(const If& choice) { walk_choice(choice); }
  void walk(const IfStat& choice) { walk_choice(choice); }

  template <typename Choice>
  void walk_choice(const Choice& choice) {
    walk(*choice.condition);
    walk_conditional(*choice.consequent);
    branches_not_taken_.push_back(choice.consequent->range);
    walk_conditional(*choice.alternative);
    branches_not_taken_.pop_back();
  }

  void walk(const Logic& form) {
    walk(*form.left);
    walk_conditional(*form.right);
  }

  void walk(const While& loop) {
    loops_.push_back({loop.range, conditional_depth_ + 1});
    walk(*loop.condition);
    walk_conditional(*loop.body);
    loops_.pop_back();
  }

  void walk(const Function& function) {
    const Function* outer = std::exchange(function_, &function);
    function.block != nullptr ? walk(*function.block) : walk(*function.expression);
    function_ = outer;
  }

  void assign(const Binding& variable, std::uint32_t offset) {
    Assignments& assignments = assignments_[&variable];
    assignments.offsets.push_back(offset);
    if (!may_be_set(assignments)) assignments.reaching = offset;
  }

  bool may_be_set(const Assignments& assignments) const {
    if (!assignments.reaching) return false;
    const auto branch =
        std::ranges::upper_bound(branches_not_taken_, *assignments.reaching, {}, &Range::end);
    return branch == branches_not_taken_.end() || !branch->contains(*assignments.reaching);
  }

  // A function may be called at any time. In a loop, a read that an earlier turn can skip may come
  // after any of the loop's assignments; a read that no turn skips comes before them on the first.
  Range later_text_that_may_run_first(const Binding& variable) const {
    if (function_ != nullptr && function_ != variable.owner) return variable.owner->range;
    const auto outermost = std::ranges::upper_bound(
        loops_, variable.range.begin, {}, [](const Loop& loop) { return loop.range.begin; });
    const bool skippable = outermost != loops_.end() && conditional_depth_ > outermost->depth;
    return skippable ? outermost->range : Range{};
  }

  bool is_assigned_in(const Binding& variable, Range range) const {
    const std::vector<std::uint32_t>& offsets = assignments_.at(&variable).offsets;
    const auto first = std::ranges::lower_bound(offsets, range.begin);
    return first != offsets.end() && *first < range.end;
  }

  void warn(const Name& name, Code code, std::string message, std::string hint) {
    if (!warned_.insert(name.binding).second) return;
    warnings_.push_back({.code = code,
                         .message = std::move(message),
                         .primary = Label{name.range, "the program stops if it gets here"},
                         .secondary = {{name.binding->range, "declared here"}},
                         .hint = std::move(hint)});
  }

  void warn_unset(const Name& name) {
    warn(name, Code::AlwaysUnset, fmt::format("`{}` has no value yet when it is read", name.text),
         fmt::format("VAR gives no value: write `SET {} ...` first", name.text));
  }

  void warn_not_variable(const Name& name) {
    warn(name, Code::SetNonVariable, fmt::format("SET on `{}`, which is not a variable", name.text),
         name.binding->kind == Binding::Kind::Parameter
             ? "a parameter is a constant: copy it into a VAR, and assign that"
             : "declare it with VAR, and give it its first value with SET");
  }

  const Function* function_ = nullptr;  // null at top level
  int conditional_depth_ = 0;
  std::vector<Loop> loops_;                // around the current node, outermost first
  std::vector<Range> branches_not_taken_;  // likewise
  std::unordered_map<const Binding*, Assignments> assignments_;
  std::vector<Suspect> suspects_;
  std::unordered_set<const Binding*> warned_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace

std::vector<Diagnostic> find_warnings(const Program& program) {
  return WarningFinder().find(program);
}

}  // namespace aps
