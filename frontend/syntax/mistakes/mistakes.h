// The recognisers of mistakes. Each looks at where the parser stopped, and describes the mistake
// that it is named after if it sees it there. syntax_error.cpp says in which order they are asked.
#pragma once

#include <optional>
#include <string_view>

#include "frontend/diagnostic.h"
#include "frontend/syntax/stop.h"

namespace aps::mistakes {

using Finding = std::optional<Diagnostic>;

// characters.cpp
Finding not_text(const Stop& stop);
Finding empty_program(const Stop& stop);
Finding foreign_comment(const Stop& stop);
Finding unclosed_comment(const Stop& stop);
Finding pasted_character(const Stop& stop);
Finding bad_name(const Stop& stop);
Finding stray_character(const Stop& stop);

// words.cpp
Finding wrong_if(const Stop& stop);
Finding misspelt_keyword(const Stop& stop);
Finding keyword_as_name(const Stop& stop);
Finding missing_name(const Stop& stop);
Finding missing_type(const Stop& stop);
Finding malformed_type(const Stop& stop);

// expressions.cpp
Finding call_syntax(const Stop& stop);
Finding index_syntax(const Stop& stop);
Finding infix_operator(const Stop& stop);
Finding missing_parentheses(const Stop& stop);
Finding stray_comma(const Stop& stop);
Finding operand_count(const Stop& stop);
Finding needless_parentheses(const Stop& stop);

// brackets.cpp
Finding missing_brackets(const Stop& stop);
Finding empty_brackets(const Stop& stop);
Finding extra_semicolon(const Stop& stop);
Finding missing_else(const Stop& stop);
Finding unmatched_bracket(const Stop& stop);
Finding text_after_program(const Stop& stop);
Finding missing_semicolon(const Stop& stop);
Finding unclosed_bracket(const Stop& stop);

// general.cpp
// "expected X in this CONST, found Y", which is true of any stop.
Diagnostic unexpected_token(const Stop& stop);
// How the innermost open construct is written.
std::string form_hint(const Stop& stop);

}  // namespace aps::mistakes
