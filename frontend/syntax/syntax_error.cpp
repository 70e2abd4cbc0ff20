#include "frontend/syntax/syntax_error.h"

#include <fmt/core.h>

namespace aps {

Diagnostic explain_syntax_error(const Source& source, Range token) {
  const std::string_view text = source.text();
  while (token.end < text.size() && is_utf8_continuation(text[token.end])) ++token.end;
  return {.code = Code::UnexpectedToken,
          .message = token.begin == token.end ? "the program ends too soon"
                                              : fmt::format("unexpected `{}`", source.text(token)),
          .primary = Label{token, ""}};
}

}  // namespace aps
