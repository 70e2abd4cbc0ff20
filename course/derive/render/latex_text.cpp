// Any text as LaTeX that prints it.
#include "course/derive/render/latex_text.h"

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <utility>

#include "frontend/encoding.h"

namespace aps::derive {
namespace {

// The typewriter font alone has all of ASCII at its usual codes.
constexpr std::u32string_view typewriter_only = U"\\{}$&#^_%~<>|\"`";
constexpr std::u32string_view accented_letters =
    U"àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿœßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝŒ";

constexpr auto math_symbols = std::to_array<std::pair<char32_t, std::string_view>>({
    {U'…', "\\ldots"},  {U'⋯', "\\cdots"},    {U'·', "\\cdot"},       {U'×', "\\times"},
    {U'→', "\\to"},     {U'↦', "\\mapsto"},   {U'⇝', "\\leadsto"},    {U'⊢', "\\vdash"},
    {U'⊥', "\\bot"},    {U'∅', "\\emptyset"}, {U'∈', "\\in"},         {U'∉', "\\notin"},
    {U'≠', "\\neq"},    {U'≤', "\\leq"},      {U'≥', "\\geq"},        {U'⟨', "\\langle"},
    {U'⟩', "\\rangle"}, {U'Γ', "\\Gamma"},    {U'ε', "\\varepsilon"}, {U'λ', "\\lambda"},
    {U'π', "\\pi"},     {U'ρ', "\\rho"},      {U'σ', "\\sigma"},      {U'ω', "\\omega"},
    {U'φ', "\\varphi"}, {U'α', "\\alpha"},    {U'ν', "\\nu"},         {U'−', "-"},
});

std::string latex_character(std::string_view character) {
  const char32_t code = first_code_point(character);
  const auto number = static_cast<std::uint32_t>(code);
  if (code <= U' ') return "\\ ";
  if (code == U'-') return "-{}";  // two would join as a dash
  if (typewriter_only.find(code) != std::u32string_view::npos) {
    return fmt::format("\\ascii{{{}}}", number);
  }
  if (code <= U'~' || accented_letters.find(code) != std::u32string_view::npos) {
    return std::string(character);
  }
  for (const auto& [symbol, command] : math_symbols) {
    if (symbol == code) return fmt::format("${}$", command);
  }
  return fmt::format("[U+{:04X}]", number);
}

}  // namespace

std::string latex_text(std::string_view text, std::size_t limit) {
  std::string latex;
  for (std::size_t count = 0; !text.empty(); ++count) {
    if (count == limit) return latex + "$\\ldots$";
    const std::string_view character = first_character(text);
    latex += latex_character(character);
    text.remove_prefix(character.size());
  }
  return latex;
}

}  // namespace aps::derive
