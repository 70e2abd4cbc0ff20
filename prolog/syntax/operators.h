// The operator table, shared by the reader and the writer.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

#include "prolog/machine/symbols.h"

namespace prolog {

constexpr int max_priority = 1200;
constexpr int argument_priority = 999;

enum class Fixity { Prefix, Infix, Postfix };

struct Operator {
  int priority = 0;  // zero if there is no such operator
  int left = 0;      // the highest priority of each operand
  int right = 0;

  explicit operator bool() const { return priority != 0; }
  // Such as xfy.
  std::string type(Fixity fixity) const;
};

class Operators {
 public:
  // Starts with the standard operators.
  explicit Operators(Symbols& symbols);

  // Nothing unless `type` is one of xfx, xfy, yfx, fy, fx, xf and yf.
  static std::optional<Fixity> fixity_of(std::string_view type);
  void define(Cell name, std::string_view type, int priority);
  Operator find(Cell name, Fixity fixity) const;
  bool is_operator(Cell name) const;
  // In alphabetical order, all the atoms that are or have been operators.
  std::vector<Cell> names() const;

 private:
  std::unordered_map<Cell, std::array<Operator, 3>> table_;
};

}  // namespace prolog
