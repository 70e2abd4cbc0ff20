#include "frontend/syntax/syntax_error.h"

#include <array>
#include <utility>

#include "frontend/syntax/mistakes/mistakes.h"

namespace aps {
namespace {

// The first that sees its mistake wins, so a cause stands before what it could be taken for.
constexpr std::array recognisers{
    // What is wrong wherever it stands.
    mistakes::not_text,
    mistakes::empty_program,
    mistakes::foreign_comment,
    mistakes::unclosed_comment,
    mistakes::pasted_character,
    mistakes::bad_name,
    mistakes::stray_character,
    // The frame of the program.
    mistakes::missing_brackets,
    mistakes::empty_brackets,
    mistakes::extra_semicolon,
    mistakes::text_after_program,
    // The wrong word.
    mistakes::index_syntax,
    mistakes::wrong_if,
    mistakes::misspelt_keyword,
    mistakes::missing_name,
    mistakes::missing_type,
    mistakes::malformed_type,
    // The habits of other languages.
    mistakes::call_syntax,
    mistakes::infix_operator,
    mistakes::stray_comma,
    mistakes::missing_parentheses,
    mistakes::keyword_as_name,
    mistakes::operand_count,
    mistakes::needless_parentheses,
    // Something left out.
    mistakes::missing_else,
    mistakes::missing_semicolon,
    mistakes::unclosed_bracket,
    mistakes::unmatched_bracket,
};

}  // namespace

Diagnostic explain_syntax_error(const Stop& stop) {
  for (const auto recognise : recognisers) {
    if (mistakes::Finding finding = recognise(stop)) return std::move(*finding);
  }
  return mistakes::unexpected_token(stop);
}

}  // namespace aps
