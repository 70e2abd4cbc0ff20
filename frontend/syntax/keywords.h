// The reserved words, as messages need to know them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "frontend/dialect.h"
#include "frontend/primitives.h"
#include "frontend/syntax/tokens.h"

namespace aps {

inline constexpr auto command_keywords = std::to_array<std::string_view>(
    {"CONST", "FUN", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL", "RETURN"});
inline constexpr std::array<std::string_view, 4> type_keywords{"int", "bool", "void", "vec"};

inline bool is_command_keyword(const Token& token) {
  return std::ranges::find(command_keywords, token.text) != command_keywords.end();
}

inline bool is_declaring_keyword(const Token& token) {
  return token.is_any({"CONST", "FUN", "VAR", "PROC"});
}

inline bool is_base_type(const Token& token) { return token.is_any({"int", "bool", "void"}); }

// How many operands follow the word at the head of a form; 0 if it is no operator.
inline std::size_t operator_arity(const Token& token) {
  if (const PrimitiveInfo* primitive = find_primitive(token.text)) return primitive->arity;
  return token.is("if") ? 3 : fixed_arity(token.text);
}

inline bool is_keyword_in(Edition edition, const Token& token) {
  if (token.is_any({"var", "adr", "vset"})) return edition == Edition::Of2022;
  if (token.is_any({"true", "false"}) || find_primitive(token.text) != nullptr) {
    return edition == Edition::Of2018;
  }
  return is_command_keyword(token) || is_base_type(token) || token.is_any({"vec", "REC"}) ||
         operator_arity(token) > 0;
}

}  // namespace aps
