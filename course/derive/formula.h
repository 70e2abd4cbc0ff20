// Putting formulas together.
#pragma once

#include <string>
#include <vector>

#include "course/derive/derivation.h"
#include "course/derive/render/plain_text.h"

namespace aps::derive {

inline Formula operator+(Formula left, const Formula& right) {
  for (const Piece& piece : right) {
    const bool merges = piece.kind == Piece::Kind::Symbol && !left.empty() &&
                        left.back().kind == Piece::Kind::Symbol;
    if (merges) {
      left.back().text += piece.text;
      left.back().latex += piece.latex;
    } else {
      left.push_back(piece);
    }
  }
  return left;
}

inline Formula symbol(const std::string& text, const std::string& latex) {
  return {Piece::symbol(text, latex)};
}
// Punctuation, which LaTeX reads as it is.
inline Formula symbol(const std::string& text) { return symbol(text, text); }
inline Formula word(const std::string& text) { return symbol(text, "\\textrm{" + text + "}"); }
inline Formula code(const std::string& text) { return {Piece::program(text)}; }
inline Formula literal(const std::string& text) { return {Piece::value(text)}; }

inline Formula joined(const std::vector<Formula>& items, const std::string& separator = ", ") {
  Formula whole;
  for (const Formula& item : items) {
    if (!whole.empty()) whole = std::move(whole) + symbol(separator);
    whole = std::move(whole) + item;
  }
  return whole;
}

inline Formula applied(Formula head, const std::vector<Formula>& arguments) {
  return std::move(head) + symbol("(") + joined(arguments) + symbol(")");
}

}  // namespace aps::derive
