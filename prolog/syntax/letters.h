// The classes of characters beyond ASCII: enough for European alphabets and mathematical signs.
#pragma once

#include "prolog/syntax/characters.h"

namespace prolog {

enum class CharacterClass { SmallLetter, Capital, Digit, Symbol, Layout, Other };

// Whatever is in none of the ranges below counts as a small letter.
constexpr CharacterClass classify(char32_t code) {
  using enum CharacterClass;
  const auto within = [code](char32_t first, char32_t last) {
    return code >= first && code <= last;
  };
  if (code < 0x80) {
    const auto ascii = static_cast<char>(code);
    if (starts_name(ascii)) return SmallLetter;
    if (starts_variable(ascii)) return Capital;
    if (is_digit(ascii)) return Digit;
    if (is_layout(ascii)) return Layout;
    return is_symbol(ascii) ? Symbol : Other;
  }
  constexpr char32_t no_break_space = 0xA0;
  constexpr char32_t byte_order_mark = 0xFEFF;
  if (code == no_break_space || code == byte_order_mark || within(0x2000, 0x200A)) return Layout;
  if (code == U'¬' || code == U'±' || code == U'×' || code == U'÷' || within(U'←', U'⯿')) {
    return Symbol;
  }
  const bool is_capital = within(U'À', U'Þ') || code == U'Œ' || code == U'Ÿ' ||
                          within(U'Α', U'Ω') || within(U'Ѐ', U'Я');
  return is_capital ? Capital : SmallLetter;
}

// Whether a token that began with a character of class `first` goes on with one of class `next`.
constexpr bool continues_token(CharacterClass first, CharacterClass next) {
  if (first <= CharacterClass::Digit) return next <= CharacterClass::Digit;
  return first == CharacterClass::Symbol && next == first;
}

// The class of the character at `offset`; Other at the end of the text.
inline CharacterClass class_at(std::string_view text, std::size_t offset) {
  return offset < text.size() ? classify(next_code_point(text, offset)) : CharacterClass::Other;
}

// Where the run of letters and digits, or of symbols, that starts at `offset` ends.
inline std::size_t end_of_run(std::string_view text, std::size_t offset) {
  const CharacterClass first = class_at(text, offset);
  for (std::size_t next = offset; next < text.size(); offset = next) {
    if (!continues_token(first, classify(next_code_point(text, next)))) break;
  }
  return offset;
}

}  // namespace prolog
