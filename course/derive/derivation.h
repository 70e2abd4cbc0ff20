// A derivation tree as plain data. It knows nothing of the language that it is about, nor of the
// prover that found it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/source.h"

namespace aps::derive {

using NodeIndex = std::uint32_t;
using ContextIndex = std::uint32_t;

// One piece of a formula. Pieces are written side by side: each `text` holds the spaces it needs.
struct Piece {
  enum class Kind : std::uint8_t {
    Symbol,   // notation, such as " ⊢expr "; `latex` is its form in math mode
    Program,  // the user's text, on one line, and cut with "…" if it is long
    Value,    // a number, a type, an address
    Context,  // the context of index `context`; `text` is its name
  };

  Kind kind = Kind::Symbol;
  std::string text;   // in Unicode, and unescaped
  std::string latex;  // of a Symbol or a Context; the other kinds are to be escaped
  ContextIndex context = 0;

  static Piece symbol(std::string text, std::string latex) {
    return {Kind::Symbol, std::move(text), std::move(latex)};
  }
  static Piece program(std::string text) { return {Kind::Program, std::move(text), {}}; }
  static Piece value(std::string text) { return {Kind::Value, std::move(text), {}}; }
};
using Formula = std::vector<Piece>;

struct Binding {
  std::string key;  // a name or an address; empty in a sequence, such as the output
  Formula value;
};

// An environment, a memory or an output. Each holds only what it changes in its parent, so that
// the table stays linear in the size of the tree.
struct Context {
  std::string name;                    // "ρ2"
  std::string latex;                   // "\rho_{2}"
  std::optional<ContextIndex> parent;  // always a lower index
  std::vector<Binding> delta;          // a key hides the same key in the ancestors
  Formula definition;                  // what follows "ρ2 = ", such as "ρ1[x = 3]"
};

struct Node {
  std::string rule;  // empty for a side condition, and for a judgement that no rule fits
  std::vector<NodeIndex> premises;
  Formula judgement;
  std::optional<Range> range;  // in Derivation::source
  std::string result;          // the type or the value alone; empty if there is none
  bool side_condition = false;
  bool failed = false;  // the premise that fails; its ancestors have "?" for their results
  bool cut = false;     // it has premises that are not shown
};

struct Derivation {
  std::string title;  // "Typing of sort.aps"
  std::string source;
  // In preorder, so the conclusion is first, and there always is one. A tree may be as deep as it
  // has nodes.
  std::vector<Node> nodes;
  std::vector<Context> contexts;  // those that the nodes name, and those that these name
  std::string failure;            // why the derivation is incomplete; empty if it is a proof
};

// An inference tree if it fits in `width` columns, else an outline.
std::string render_text(const Derivation& derivation, std::size_t width = 100);
std::string render_latex(const Derivation& derivation);
std::string render_json(const Derivation& derivation);
std::string render_html(const Derivation& derivation);

}  // namespace aps::derive
