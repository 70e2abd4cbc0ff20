// The standard operators: those of ISO, and the usual ones of SWI-Prolog.
#include "prolog/syntax/operators.h"

#include <algorithm>

namespace prolog {

std::string Operator::type(Fixity fixity) const {
  std::string letters;
  if (fixity != Fixity::Prefix) letters += left == priority ? 'y' : 'x';
  letters += 'f';
  if (fixity != Fixity::Postfix) letters += right == priority ? 'y' : 'x';
  return letters;
}

Operators::Operators(Symbols& symbols) {
  const auto add = [&](int priority, std::string_view type,
                       std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) define(symbols.atom(name), type, priority);
  };
  add(1200, "xfx", {":-", "-->", "=>"});
  add(1200, "fx", {":-", "?-"});
  add(1150, "fx", {"dynamic", "discontiguous", "initialization", "multifile", "meta_predicate"});
  add(1150, "fx", {"module_transparent", "public", "table", "thread_local", "volatile"});
  add(1105, "xfy", {"|"});
  add(1100, "xfy", {";"});
  add(1050, "xfy", {"->", "*->"});
  add(1000, "xfy", {","});
  add(900, "fy", {"\\+"});
  add(800, "xfx", {":="});
  add(700, "xfx", {"=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=@=", "\\=@="});
  add(700, "xfx", {"=..", "is", "=:=", "=\\=", "<", ">", "=<", ">="});
  add(700, "xfx", {"as", ">:<", ":<"});
  add(600, "xfy", {":"});
  add(500, "yfx", {"+", "-", "/\\", "\\/"});
  add(400, "yfx", {"*", "/", "//", "rem", "mod", "div", "rdiv", "xor", "<<", ">>"});
  add(200, "xfx", {"**"});
  add(200, "xfy", {"^"});
  add(200, "fy", {"-", "+", "\\"});
}

std::optional<Fixity> Operators::fixity_of(std::string_view type) {
  if (type == "xfx" || type == "xfy" || type == "yfx") return Fixity::Infix;
  if (type == "fy" || type == "fx") return Fixity::Prefix;
  if (type == "yf" || type == "xf") return Fixity::Postfix;
  return std::nullopt;
}

void Operators::define(Cell name, std::string_view type, int priority) {
  const auto operand = [&](char letter) { return letter == 'y' ? priority : priority - 1; };
  table_[name][static_cast<std::size_t>(*fixity_of(type))] = {priority, operand(type.front()),
                                                              operand(type.back())};
}

Operator Operators::find(Cell name, Fixity fixity) const {
  const auto found = table_.find(name);
  return found == table_.end() ? Operator{} : found->second[static_cast<std::size_t>(fixity)];
}

bool Operators::is_operator(Cell name) const {
  return find(name, Fixity::Prefix) || find(name, Fixity::Infix) || find(name, Fixity::Postfix);
}

std::vector<Cell> Operators::names() const {
  std::vector<Cell> names;
  names.reserve(table_.size());
  for (const auto& entry : table_) names.push_back(entry.first);
  std::sort(names.begin(), names.end(),
            [](Cell left, Cell right) { return atom_text(left) < atom_text(right); });
  return names;
}

}  // namespace prolog
