// An expression whose type is not the one that its place needs.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "frontend/primitives.h"
#include "frontend/wording.h"
#include "typer/errors/errors.h"
#include "typer/type_text.h"

namespace aps {
namespace {

using prolog::Term;

// An application, a primitive's form or a CALL.
struct Invoked {
  const Expr* callee = nullptr;
  std::vector<Expr*> arguments;

  std::string name() const {
    const auto* named = as<Name>(*callee);
    return named ? fmt::format("`{}`", named->text) : "this function";
  }

  // Null unless the callee is the name of a FUN or a PROC.
  const Function* declaration() const {
    const auto* named = as<Name>(*callee);
    return named && named->binding ? named->binding->function : nullptr;
  }
};

Invoked invocation_at(const ProofSite& site) {
  if (const auto* form = site.node_as<Invocation>()) return {form->callee, form->arguments};
  if (const auto* form = site.node_as<Primitive>()) return {form->head, {form->left, form->right}};
  return {};
}

// Short enough to be quoted in a hint, or else "...".
std::string_view excerpt(const ProofSite& site, const Node& node) {
  const std::string_view text = site.program.source->text(node.range);
  return text.size() <= 30 && text.find_first_of("\r\n") == std::string_view::npos ? text : "...";
}

class MismatchWording {
 public:
  MismatchWording(const ProofSite& site, const Expr& subject, Term expected, Term found)
      : site_(site), subject_(subject), expected_(expected), found_(found) {}

  Diagnostic word() {
    diagnostic_.primary = Label{subject_.range, fmt::format("this is `{}`", type_text(found_))};
    diagnostic_.message = fmt::format("expected {}, found `{}`", wanted(), type_text(found_));
    diagnostic_.hint = conversion_hint();
    if (const Invoked invocation = invocation_at(site_); invocation.callee == &subject_) {
      in_callee(invocation);
    } else if (invocation.callee != nullptr) {
      in_argument(invocation);
    } else {
      elsewhere();
    }
    if (diagnostic_.secondary.empty()) point_at_declaration(diagnostic_, subject_);
    return diagnostic_;
  }

 private:
  std::string wanted() const {
    if (expected_.is("vec", 1) && expected_.argument(0).is_variable()) return "a vector";
    return fmt::format("`{}`", type_text(expected_));
  }

  void because(std::string_view requirement) {
    diagnostic_.notes.push_back(rule_note(site_.rule, requirement));
  }

  void also(const Node& node, std::string text) {
    diagnostic_.secondary.push_back({node.range, std::move(text)});
  }

  std::string conversion_hint() const {
    const std::string_view text = excerpt(site_, subject_);
    if (expected_.is("int", 0) && found_.is("bool", 0)) {
      return fmt::format("a boolean is not a number; `(if {} 1 0)` makes one of it", text);
    }
    if (expected_.is("bool", 0) && found_.is("int", 0)) {
      return fmt::format("a number is not a boolean; compare it, as in `(eq {} 0)`", text);
    }
    if (found_.is("void", 0)) return "a procedure gives no value; use CALL, or make it a FUN";
    if (found_.is("arrow", 2) && !expected_.is("arrow", 2)) {
      return fmt::format("this is a function; to use its result, apply it: `({} ...)`", text);
    }
    if (found_.is("vec", 1) && !expected_.is("vec", 1)) {
      return fmt::format("this is a whole vector; `(nth {} i)` is one of its cells", text);
    }
    return "";
  }

  void in_callee(const Invoked& invocation) {
    const bool is_call = site_.node_as<Call>() != nullptr;
    const std::string name = as<Name>(subject_) ? invocation.name() : "this";
    diagnostic_.code = is_call ? Code::NotAProcedure : Code::NotAFunction;
    diagnostic_.message = fmt::format("{} is not a {}: its type is `{}`", name,
                                      is_call ? "procedure" : "function", type_text(found_));
    because(is_call ? "CALL needs a name whose type is `(... -> void)`"
                    : "the first thing in parentheses has a type `(... -> ...)`");
    if (found_.is("arrow", 2)) {
      diagnostic_.hint = fmt::format("use the function's result, as in `CONST r {} ({} ...)`",
                                     type_text(found_.argument(1)), excerpt(site_, subject_));
    } else if (found_.is("vec", 1)) {
      diagnostic_.hint = fmt::format("a cell is read with `(nth {} i)`", excerpt(site_, subject_));
    } else {
      diagnostic_.hint =
          is_call ? "declare a procedure with PROC" : "the function comes first, as in `(add x 1)`";
    }
  }

  void in_argument(const Invoked& invocation) {
    const auto index = static_cast<std::size_t>(std::ranges::find(invocation.arguments, &subject_) -
                                                invocation.arguments.begin());
    diagnostic_.message =
        fmt::format("argument {} of {}: {}", index + 1, invocation.name(), diagnostic_.message);
    because("each argument has the type of its parameter");
    if (const Function* function = invocation.declaration()) {
      also(*function->parameters.at(index), "the parameter is declared here");
    }
    if (expected_.is("ref", 1) != found_.is("ref", 1)) in_passing_mode();
  }

  void in_passing_mode() {
    if (const auto* address = as<Adr>(subject_)) {
      diagnostic_.code = Code::NeedlessAdr;
      diagnostic_.hint = fmt::format("pass `{}` itself, or declare the parameter with `var`",
                                     excerpt(site_, *address->target));
      return;
    }
    const auto* name = as<Name>(subject_);
    const bool has_cell =
        name ? name->binding && name->binding->is_cell() : as<Nth>(subject_) != nullptr;
    diagnostic_.code = Code::MissingAdr;
    diagnostic_.hint =
        has_cell ? fmt::format("the parameter is `var`: pass (adr {})", excerpt(site_, subject_))
                 : "the parameter is `var`: put the value in a VAR x, and pass (adr x)";
  }

  void elsewhere() {
    if (const auto* constant = site_.node_as<ConstDec>()) {
      because("the value has the declared type");
      also(*constant->name->type, "the type is declared here");
    } else if (const auto* declaration = site_.node_as<FunDec>()) {
      because("the body has the declared result type");
      also(*declaration->function->result, "the result type is declared here");
    } else if (const auto* assignment = site_.node_as<Set>()) {
      because("the value has the type of what is assigned");
      point_at_declaration(diagnostic_, *assignment->target);
    } else if (const auto* choice = site_.node_as<If>(); choice && choice->condition != &subject_) {
      because("both branches have the same type");
      also(*choice->consequent, fmt::format("the first branch is {}", wanted()));
    } else {
      because(requirement());
    }
  }

  std::string_view requirement() const {
    if (site_.node_as<Echo>()) return "ECHO prints an `int`";
    if (site_.node_as<Logic>()) return "both operands are `bool`";
    if (site_.node_as<Alloc>()) return "the length is an `int`";
    if (site_.node_as<Len>()) return "`len` takes a vector";
    if (site_.node_as<Nth>()) return "`nth` takes a vector, then an `int`";
    if (site_.node_as<Vset>()) return "`vset` takes a `(vec t)`, an `int` and a `t`";
    const bool is_condition =
        site_.node_as<If>() || site_.node_as<IfStat>() || site_.node_as<While>();
    return is_condition ? "the condition is a `bool`"
                        : "this part has the type that the rule gives it";
  }

  const ProofSite& site_;
  const Expr& subject_;
  Term expected_;
  Term found_;
  Diagnostic diagnostic_{.code = Code::TypeMismatch, .message = ""};
};

}  // namespace

std::string rule_note(std::string_view rule, std::string_view requirement) {
  const bool several = rule.find(',') != std::string_view::npos;
  return fmt::format("{} {}: {}", several ? "rules" : "rule", rule, requirement);
}

void point_at_declaration(Diagnostic& diagnostic, const Expr& expression) {
  if (const auto* name = as<Name>(expression); name && name->binding) {
    diagnostic.secondary.push_back(
        {name->binding->range, fmt::format("`{}` is declared here", name->text)});
  }
}

Diagnostic mismatch(const ProofSite& site, const Expr& subject, Term expected, Term found) {
  return MismatchWording(site, subject, expected, found).word();
}

Diagnostic wrong_argument_count(const ProofSite& site, std::size_t given, std::size_t wanted) {
  const Invoked invocation = invocation_at(site);
  Diagnostic diagnostic{
      .code = Code::ArgumentCount,
      .message = fmt::format("{} takes {}, and is given {}", invocation.name(),
                             counted(wanted, "argument"), given),
      .primary = Label{site.node.range, ""},
      .notes = {rule_note(site.rule, "there is one argument for each parameter")},
      .hint =
          given < wanted
              ? "give every argument at once: APS has no partial application"
              : "remove the extra ones, or put parentheses around those that make one argument"};
  point_at_declaration(diagnostic, *invocation.callee);
  return diagnostic;
}

}  // namespace aps
