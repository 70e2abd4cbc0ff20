// Formulas as lines of Unicode text.
#include "course/derive/render/plain_text.h"

#include <algorithm>

#include "frontend/encoding.h"

namespace aps::derive {

std::string without_controls(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view character = first_character(text);
    const char32_t code = first_code_point(text);
    const bool control = code < U' ' || (code >= 0x7F && code < 0xA0);
    shown += control ? " " : character;
    text.remove_prefix(character.size());
  }
  return shown;
}

std::string plain_text(const Formula& formula) {
  std::string text;
  for (const Piece& piece : formula) text += piece.text;
  return without_controls(text);
}

std::size_t columns(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_utf8_continuation));
}

}  // namespace aps::derive
