#include "typer/blame.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>

#include "typer/errors/errors.h"

namespace aps {
namespace {

using prolog::Term;
using Arguments = std::span<const Term>;

// Receives the reports of blame.pl.
class Reporter {
 public:
  Reporter(const Program& program, prolog::Engine& engine) : program_(program), engine_(engine) {
    define("report_mismatch", 4, [this](Arguments a) { on_mismatch(a[0], a[1], a[2], a[3]); });
    define("report_failure", 2, [this](Arguments a) { on_failure(a[0], a[1]); });
    define("note_type", 2, [this](Arguments a) { note_type(a[0], a[1]); });
    engine.define("error_count", 1, [this](Arguments a) {
      return engine_.unify(a[0], engine_.integer(report_count_));
    });
    engine.define("enough_errors", 0, [this](Arguments) { return errors_.size() >= most_errors; });
  }

  std::vector<Diagnostic> take_errors() { return std::move(errors_); }

 private:
  static constexpr std::size_t most_errors = 20;

  template <typename Action>
  void define(std::string_view name, std::size_t arity, Action action) {
    engine_.define(name, arity, [action](Arguments arguments) {
      action(arguments);
      return true;
    });
  }

  const Node& node_numbered(Term id) const { return program_.node(id.integer().value()); }

  template <typename T>
  const T& source_of(Term part) const {
    return dynamic_cast<const T&>(program_.node(engine_.origin(part).value()));
  }

  // site(Rule, Node, Owner)
  ProofSite site_of(Term site) const {
    return {program_, site.argument(0).name(), node_numbered(site.argument(1))};
  }

  // owner(Rule, Node, ResultType)
  ReturnOwner owner_of(Term site) const {
    const Term owner = site.argument(2);
    const auto* declaration = dynamic_cast<const FunDec*>(&node_numbered(owner.argument(1)));
    return {owner.argument(0).name(), declaration ? *declaration->function : *program_.main,
            owner.argument(2)};
  }

  void note_type(Term command, Term type) {
    if (type.is_variable()) return;
    Returns& returns = returns_[&source_of<Command>(command)];
    returns = type.is("+", 2) ? Returns::Sometimes : Returns::Always;
    if (type.is("void", 0)) returns = Returns::Never;
  }

  void on_mismatch(Term site_term, Term subject, Term expected, Term found) {
    ++report_count_;
    const ProofSite site = site_of(site_term);
    // Only the name after CALL is typed without being a part of the term.
    const Expr& expression =
        engine_.origin(subject) ? source_of<Expr>(subject) : *site.node_as<Call>()->callee;
    errors_.push_back(mismatch(site, expression, expected, found));
  }

  void on_failure(Term site, Term goal) {
    ++report_count_;
    // A name that is missing once is missing everywhere, and one report says it all.
    if (goal.is("lookup", 3) && !unknown_names_.insert(goal.argument(1).name()).second) return;
    errors_.push_back(word(site, goal));
  }

  Diagnostic word(Term site_term, Term goal) const {
    const ProofSite site = site_of(site_term);
    if (goal.is("lookup", 3)) return unknown_name(site, names_in(goal.argument(0)));
    if (goal.is("variable", 2)) return not_a_variable(site, goal.argument(0));
    if (goal.is("storable", 1)) return wrong_variable_type(site, goal.argument(0));
    if (goal.is("same_length", 2)) {
      return wrong_argument_count(site, goal.argument(0).elements()->size(),
                                  goal.argument(1).elements()->size());
    }
    if (goal.is("returned", 1)) {
      return wrong_return(*site.node_as<Return>(), owner_of(site_term), goal.argument(0));
    }
    if (goal.is("body", 1)) {
      const ReturnOwner owner = owner_of(site_term);
      return missing_return(*owner.function.block->commands.back(), owner, returns_);
    }
    if (goal.is("branches", 3)) {
      return unbalanced_branches(*site.node_as<IfStat>(), goal.argument(0), goal.argument(1));
    }
    if (goal.is("sequence", 3)) return word_sequence(site, owner_of(site_term), goal.argument(0));
    return {.code = Code::TypeMismatch,
            .message = fmt::format("rule {} does not apply here", site.rule),
            .primary = Label{site.node.range, ""}};
  }

  std::vector<std::string_view> names_in(Term context) const {
    Term rest = engine_.variable();
    engine_.solve(engine_.compound("names_in", {context, rest}));
    std::vector<std::string_view> names;
    for (; rest.is_compound(); rest = rest.argument(1)) names.push_back(rest.argument(0).name());
    return names;
  }

  Diagnostic word_sequence(const ProofSite& site, const ReturnOwner& owner, Term first) const {
    const Command* statement = site.node_as<Command>();
    // Nodes are numbered from the outside in, so a command's block comes before it.
    for (std::uint32_t id = statement->id;; --id) {
      const auto* block = dynamic_cast<const Block*>(&program_.node(id));
      if (block == nullptr || !block->range.contains(statement->range.begin)) continue;
      if (first.is("+", 2)) {
        return unfinished_sequence(*statement, *block->commands.back(), owner, returns_);
      }
      return unreachable_command(*statement, *std::ranges::find(block->commands, statement)[1],
                                 first);
    }
  }

  const Program& program_;
  prolog::Engine& engine_;
  std::vector<Diagnostic> errors_;
  std::int64_t report_count_ = 0;
  std::set<std::string_view> unknown_names_;
  ReturnsByCommand returns_;
};

}  // namespace

std::vector<Diagnostic> blame(const Program& program, Term term, prolog::Engine& engine) {
  Reporter reporter(program, engine);
  engine.solve(engine.compound("blame", {term}));
  std::vector<Diagnostic> errors = reporter.take_errors();
  if (errors.empty()) {
    errors.push_back({.code = Code::TypeMismatch,
                      .message = "the typing rules give this program no type",
                      .primary = Label{program.main->range, ""}});
  }
  std::ranges::stable_sort(errors, {}, [](const Diagnostic& d) { return d.primary->range.begin; });
  return errors;
}

}  // namespace aps
