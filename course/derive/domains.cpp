#include "course/derive/domains.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/derive/formula.h"
#include "typer/type_text.h"

namespace aps::derive {
namespace {

using prolog::Term;

// library(assoc): t(Key, Value, Balance, Left, Right).
bool is_tree(Term term) { return term.is("t", 5); }
bool is_memory(Term term) { return term.is("memory", 2); }
std::int64_t cells_in(Term memory) { return memory.argument(0).integer().value_or(0); }

bool is_empty_context(Term term) {
  return term.is("t", 0) || term.is("[]", 0) || (is_memory(term) && cells_in(term) == 0);
}

std::optional<Term> subtree_at(Term tree, Term key) {
  const auto rank = [](Term term) { return std::pair(term.integer(), term.name()); };
  while (is_tree(tree)) {
    const auto order = rank(key) <=> rank(tree.argument(0));
    if (order == 0) return tree;
    tree = tree.argument(order < 0 ? 3 : 4);
  }
  return std::nullopt;
}

std::string address_text(std::int64_t address) { return fmt::format("@{}", address); }

// A long run of new cells is one entry.
void add_new_cells(std::int64_t first, std::int64_t end, std::vector<Binding>& delta) {
  constexpr std::int64_t most_listed = 8;
  if (end - first > most_listed) {
    delta.push_back({address_text(first) + "…" + address_text(end - 1), word("any")});
    return;
  }
  for (std::int64_t cell = first; cell < end; ++cell)
    delta.push_back({address_text(cell), word("any")});
}

Formula definition_of(Domain domain, const Formula& parent, const std::vector<Binding>& delta) {
  std::vector<Formula> entries;
  for (const Binding& binding : delta) {
    switch (domain) {
      case Domain::Types:
        entries.push_back(code(binding.key) + symbol(" : ") + binding.value);
        break;
      case Domain::Environment:
        entries.push_back(code(binding.key) + symbol(" = ") + binding.value);
        break;
      case Domain::Memory:
        entries.push_back(literal(binding.key) + symbol(" := ") + binding.value);
        break;
      case Domain::Output: entries.push_back(binding.value); break;
    }
  }
  if (domain != Domain::Output) return parent + symbol("[") + joined(entries, "; ") + symbol("]");
  std::ranges::reverse(entries);
  entries.push_back(parent);
  return symbol("(") + joined(entries, "; ") + symbol(")");
}

Formula empty_set() { return symbol("∅", "\\emptyset{}"); }

}  // namespace

void Domains::note_extension(Term goal) {
  if (goal.arity() < 2) return;
  const Term made = goal.argument(goal.arity() - 1);
  if ((!is_tree(made) && !is_memory(made)) || named_.contains(made.cell())) return;
  for (std::size_t i = 0; i + 1 < goal.arity(); ++i) {
    if (goal.argument(i).cell() == made.cell()) return;
  }
  for (std::size_t i = 0; i + 1 < goal.arity(); ++i) {
    if (const Term from = goal.argument(i); from.is(made.name(), made.arity())) {
      extended_from_.emplace(made.cell(), from);
      return;
    }
  }
}

Formula Domains::context(Domain domain, Term term) {
  if (term.is_variable()) return symbol("?");
  if (is_empty_context(term)) return empty_set();
  const auto known = named_.find(term.cell());
  const ContextIndex index = known != named_.end() ? known->second : define(domain, term);
  return {{Piece::Kind::Context, table_[index].name, table_[index].latex, index}};
}

ContextIndex Domains::define(Domain domain, Term term) {
  static constexpr std::array letters{"Γ", "ρ", "σ", "ω"};
  static constexpr std::array commands{"Gamma", "rho", "sigma", "omega"};
  const std::optional<Term> old = named_ancestor(domain, term);
  Context made;
  if (old) made.parent = named_.at(old->cell());
  made.delta = delta_of(domain, term, old);
  // Writing to a cell what it already holds changes nothing.
  if (old && made.delta.empty()) return named_[term.cell()] = named_.at(old->cell());
  made.definition = definition_of(domain, old ? context(domain, *old) : empty_set(), made.delta);
  const auto kind = static_cast<std::size_t>(domain);
  const std::uint32_t number = next_number_.at(kind)++;
  made.name = fmt::format("{}{}", letters.at(kind), number);
  made.latex = fmt::format("\\{}_{{{}}}", commands.at(kind), number);
  table_.push_back(std::move(made));
  return named_[term.cell()] = static_cast<ContextIndex>(table_.size() - 1);
}

std::optional<Term> Domains::named_ancestor(Domain domain, Term term) const {
  // The bound is for a variant whose side conditions lead round in a circle.
  for (std::size_t steps = 0; !named_.contains(term.cell()); ++steps) {
    if (domain == Domain::Output && is_list_cell(term)) {
      term = term.argument(1);
      continue;
    }
    const auto from = extended_from_.find(term.cell());
    if (from == extended_from_.end() || steps > extended_from_.size()) return std::nullopt;
    term = from->second;
  }
  return term;
}

std::vector<Binding> Domains::delta_of(Domain domain, Term term, std::optional<Term> old) {
  std::vector<Binding> delta;
  if (domain == Domain::Output) {
    for (; is_list_cell(term) && (!old || term.cell() != old->cell()); term = term.argument(1)) {
      delta.push_back({"", value(term.argument(0))});
    }
    std::ranges::reverse(delta);
  } else if (is_memory(term)) {
    add_new_cells(old ? cells_in(*old) : 0, cells_in(term), delta);
    add_changes(domain, term.argument(1), old ? std::optional(old->argument(1)) : old, delta);
  } else {
    add_changes(domain, term, old, delta);
  }
  return delta;
}

// Only the subtrees that the two do not share are visited.
void Domains::add_changes(Domain domain, Term tree, std::optional<Term> old,
                          std::vector<Binding>& delta) {
  if (!is_tree(tree)) return;
  const Term key = tree.argument(0);
  const Term bound = tree.argument(1);
  const std::optional<Term> before = old ? subtree_at(*old, key) : std::nullopt;
  if (before && before->cell() == tree.cell()) return;
  add_changes(domain, tree.argument(3), old, delta);
  if (!before || before->argument(1).cell() != bound.cell()) {
    delta.push_back({key.is_atom() ? std::string(key.name()) : plain_text(address(key)),
                     domain == Domain::Types ? type(bound) : value(bound)});
  }
  add_changes(domain, tree.argument(4), old, delta);
}

Formula Domains::type(Term term) {
  if (term.is_variable()) return literal("_");
  if (!is_list_cell(term)) return literal(type_text(term));
  constexpr std::size_t most_listed = 8;
  std::vector<Formula> types;
  for (; is_list_cell(term) && types.size() < most_listed; term = term.argument(1)) {
    types.push_back(type(term.argument(0)));
  }
  if (is_list_cell(term)) types.push_back(literal("…"));
  return joined(types);
}

Formula Domains::address(Term term) {
  const auto number = term.integer();
  return number ? literal(address_text(*number)) : symbol("?");
}

Formula Domains::value(Term term, int depth) {
  if (term.is_variable()) return symbol("?");
  if (const auto number = term.integer()) return literal(std::to_string(*number));
  if (term.is("none", 0)) return symbol("ε", "\\varepsilon{}");
  if (term.is("t", 0) || is_tree(term)) return context(Domain::Environment, term);
  if (is_memory(term)) return context(Domain::Memory, term);
  if (!term.is_compound()) return literal(term.name().empty() ? "…" : std::string(term.name()));
  if (term.is("address", 1)) return applied(word("inA"), {address(term.argument(0))});
  if (term.is("primitive", 1)) return code(excerpts_.text(term.argument(0)));
  if (term.is("closure", 3)) return closure(term, "");
  if (term.is("recursive", 2) && term.argument(1).is("closure", 3))
    return closure(term.argument(1), "R");
  if (excerpts_.range(term)) return code(excerpts_.text(term));
  if (depth == 0) return literal("…");
  if (term.is("vector", 2)) {
    return applied(word("inB"), {address(term.argument(0)), value(term.argument(1), depth - 1)});
  }
  std::vector<Formula> parts;
  const auto elements = term.elements();
  const std::size_t count = elements ? elements->size() : term.arity();
  parts.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    parts.push_back(value(elements ? (*elements)[i] : term.argument(i), depth - 1));
  }
  if (elements) return symbol("[") + joined(parts) + symbol("]");
  return applied(literal(std::string(term.name())), parts);
}

// inF for an expression and inP for a block, with the environment that the closure kept.
Formula Domains::closure(Term term, const std::string& suffix) {
  const Term body = term.argument(1);
  const bool is_block = is_list_cell(body);
  const std::string text = excerpts_.text(body);
  return applied(
      word((is_block ? "inP" : "inF") + suffix),
      {code(is_block ? "[" + text + "]" : text), context(Domain::Environment, term.argument(2))});
}

}  // namespace aps::derive
