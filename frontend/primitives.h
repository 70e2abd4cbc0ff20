// The spelling and the signature of the operators.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "frontend/ast.h"

namespace aps {

struct PrimitiveInfo {
  Operator op;
  std::string_view name;
  std::size_t arity;
  Type::Kind operand;
  Type::Kind result;
};

inline constexpr std::array<PrimitiveInfo, 7> primitives{{
    {Operator::Not, "not", 1, Type::Kind::Bool, Type::Kind::Bool},
    {Operator::Eq, "eq", 2, Type::Kind::Int, Type::Kind::Bool},
    {Operator::Lt, "lt", 2, Type::Kind::Int, Type::Kind::Bool},
    {Operator::Add, "add", 2, Type::Kind::Int, Type::Kind::Int},
    {Operator::Sub, "sub", 2, Type::Kind::Int, Type::Kind::Int},
    {Operator::Mul, "mul", 2, Type::Kind::Int, Type::Kind::Int},
    {Operator::Div, "div", 2, Type::Kind::Int, Type::Kind::Int},
}};

constexpr std::string_view name_of(Operator op) {
  return primitives[static_cast<std::size_t>(op)].name;
}

constexpr const PrimitiveInfo* find_primitive(std::string_view name) {
  for (const PrimitiveInfo& primitive : primitives) {
    if (primitive.name == name) return &primitive;
  }
  return nullptr;
}

// The number of operands of the forms that have a node of their own; 0 for any other word.
constexpr std::size_t fixed_arity(std::string_view word) {
  if (word == "alloc" || word == "len") return 1;
  if (word == "and" || word == "or" || word == "nth") return 2;
  return word == "vset" ? 3 : 0;
}

}  // namespace aps
