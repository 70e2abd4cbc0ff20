// The reserved words, as messages need to know them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "frontend/dialect.h"
#include "frontend/primitives.h"
#include "frontend/syntax/tokens.h"

namespace aps {

struct CommandForm {
  std::string_view keyword;
  std::string_view form;
};

inline constexpr CommandForm command_forms[] = {
    {"CONST", "the form is `CONST name type value`, as in `CONST x int 3`"},
    {"FUN", "the form is `FUN name type [parameters] body`, as in `FUN f int [x:int] (add x 1)`"},
    {"VAR", "the form is `VAR name type`, as in `VAR x int`; SET then gives it a value"},
    {"PROC", "the form is `PROC name [parameters] [commands]`, as in `PROC p [x:int] [ ECHO x ]`"},
    {"ECHO", "the form is `ECHO value`, as in `ECHO (add 1 2)`"},
    {"SET", "the form is `SET variable value`, as in `SET x 3` or `SET (nth v 0) 3`"},
    {"IF", "the form is `IF condition [commands] [commands]`, with no THEN or ELSE"},
    {"WHILE", "the form is `WHILE condition [commands]`, with no DO"},
    {"CALL", "the form is `CALL name arguments`, with one argument or more, as in `CALL p 1 2`"},
    {"RETURN", "the form is `RETURN value`, as in `RETURN 0`"},
};

inline constexpr auto command_keywords = [] {
  std::array<std::string_view, std::size(command_forms)> keywords;
  std::ranges::transform(command_forms, keywords.begin(), &CommandForm::keyword);
  return keywords;
}();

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
