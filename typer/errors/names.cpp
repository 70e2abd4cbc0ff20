// A name that the context does not have.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/primitives.h"
#include "frontend/spelling.h"
#include "typer/errors/errors.h"

namespace aps {
namespace {

// The node of type T that satisfies `fits` and was made last, which is the innermost or latest.
template <typename T, typename Predicate>
const T* last_node(const Program& program, Predicate fits) {
  for (std::uint32_t id = program.node_count(); id-- > 0;) {
    if (const auto* node = dynamic_cast<const T*>(&program.node(id)); node && fits(*node)) {
      return node;
    }
  }
  return nullptr;
}

// What students expect to find among the primitives, and how APS says it.
std::string_view way_to_write(std::string_view operation) {
  static constexpr std::pair<std::string_view, std::string_view> ways[] = {
      {"gt", "(lt b a)"},       {"le", "(not (lt b a))"},  {"ge", "(not (lt a b))"},
      {"ne", "(not (eq a b))"}, {"neq", "(not (eq a b))"}, {"mod", "(sub a (mul b (div a b)))"},
  };
  const auto* found = std::ranges::find(ways, operation, [](const auto& way) { return way.first; });
  return found == std::end(ways) ? "" : found->second;
}

// Points at a declaration of the name that this use cannot see, and says why it cannot.
bool explain_by_scope(Diagnostic& diagnostic, const Program& program, const Name& use) {
  const auto* around = last_node<Function>(program, [&](const Function& function) {
    return function.name && function.name->name == use.text &&
           function.range.contains(use.range.begin);
  });
  if (around != nullptr) {
    const std::string_view keyword = around->is_procedure() ? "PROC" : "FUN";
    diagnostic.secondary.push_back({around->name->range, "declared without REC"});
    diagnostic.hint =
        fmt::format("add REC so that it can call itself: `{} REC {} ...`", keyword, use.text);
    return true;
  }
  const auto* elsewhere =
      last_node<Binding>(program, [&](const Binding& binding) { return binding.name == use.text; });
  if (elsewhere == nullptr) return false;
  const auto* constant = last_node<ConstDec>(program, [&](const ConstDec& declaration) {
    return declaration.name->name == use.text && declaration.range.contains(use.range.begin);
  });
  if (constant != nullptr) {
    diagnostic.secondary.push_back({constant->name->range, "being declared here"});
    diagnostic.hint = "a CONST cannot use itself; for a recursive function, write FUN REC";
  } else if (elsewhere->range.begin > use.range.begin) {
    diagnostic.secondary.push_back({elsewhere->range, "declared here, after its use"});
    diagnostic.hint = "a name is known only after its declaration: move that up";
  } else {
    diagnostic.secondary.push_back({elsewhere->range, "this one is out of scope by then"});
    diagnostic.hint = "a name is known only inside the block or the function that declares it";
  }
  return true;
}

}  // namespace

Diagnostic unknown_name(const ProofSite& site, const std::vector<std::string_view>& in_scope) {
  const auto* call = site.node_as<Call>();
  const Name& use = call ? *as<Name>(*call->callee) : *site.node_as<Name>();
  const auto* form = last_node<Application>(
      site.program, [&](const Application& application) { return application.callee == &use; });

  // `alloc`, `len` and `nth` are typed by their rules. They are names only in a form that has none.
  const bool is_2022_word = use.text == "vset" || use.text == "adr";
  if (form != nullptr && fixed_arity(use.text) > 0 && !is_2022_word) {
    std::string rule(use.text);
    std::ranges::transform(rule, rule.begin(), [](char letter) { return letter - 'a' + 'A'; });
    return wrong_argument_count({site.program, rule, *form}, form->arguments.size(),
                                fixed_arity(use.text));
  }

  Diagnostic diagnostic{.code = Code::UnknownName,
                        .message = fmt::format("`{}` is not declared here", use.text),
                        .primary = Label{use.range, ""},
                        .notes = {rule_note(site.rule, "a name must be in the context")}};
  if (explain_by_scope(diagnostic, site.program, use)) return diagnostic;
  if (is_2022_word) {
    diagnostic.hint =
        fmt::format("`{}` belongs to the other edition: use --edition 2022", use.text);
  } else if (const std::string_view way = way_to_write(use.text); form && !way.empty()) {
    diagnostic.hint = fmt::format("APS has no `({} a b)`; write `{}`", use.text, way);
  } else if (const auto nearest = nearest_word(use.text, in_scope)) {
    diagnostic.hint = fmt::format("did you mean `{}`?", *nearest);
  } else {
    diagnostic.hint = "declare it before this point, with CONST, VAR, FUN or PROC";
  }
  return diagnostic;
}

}  // namespace aps
