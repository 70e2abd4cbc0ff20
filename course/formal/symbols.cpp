// Cuts a string of a formal system into symbols and plain text.
#include "course/formal/symbols.h"

#include <fmt/core.h>

#include <algorithm>

namespace aps::formal {
namespace {

struct MathSymbol {
  std::string_view character;
  std::string_view macro;
};

constexpr MathSymbol math_symbols[] = {
    {"α", "alpha"},      {"β", "beta"},      {"γ", "gamma"},      {"δ", "delta"},
    {"ε", "varepsilon"}, {"λ", "lambda"},    {"μ", "mu"},         {"π", "pi"},
    {"ρ", "rho"},        {"σ", "sigma"},     {"τ", "tau"},        {"φ", "varphi"},
    {"ψ", "psi"},        {"ω", "omega"},     {"Γ", "Gamma"},      {"Δ", "Delta"},
    {"Σ", "Sigma"},      {"∇", "nabla"},     {"→", "rightarrow"}, {"←", "leftarrow"},
    {"⇒", "Rightarrow"}, {"⇓", "Downarrow"}, {"↦", "mapsto"},     {"⊢", "vdash"},
    {"∧", "wedge"},      {"∨", "vee"},       {"¬", "neg"},        {"∀", "forall"},
    {"∃", "exists"},     {"∈", "in"},        {"≠", "neq"},        {"≤", "leq"},
    {"×", "times"},      {"⊥", "bot"},       {"⟨", "langle"},     {"⟩", "rangle"},
};

}  // namespace

derive::Formula formula_of(std::string_view text) {
  using derive::Piece;
  derive::Formula formula;
  while (!text.empty()) {
    const auto* symbol = std::ranges::find_if(
        math_symbols, [&](const MathSymbol& known) { return text.starts_with(known.character); });
    if (symbol != std::end(math_symbols)) {
      formula.push_back(
          Piece::symbol(std::string(symbol->character), fmt::format("{{\\{}}}", symbol->macro)));
      text.remove_prefix(symbol->character.size());
      continue;
    }
    if (formula.empty() || formula.back().kind != Piece::Kind::Program) {
      formula.push_back(Piece::program(""));
    }
    formula.back().text.push_back(text.front());
    text.remove_prefix(1);
  }
  return formula;
}

}  // namespace aps::formal
