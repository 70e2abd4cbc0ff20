// Mistakes below the level of the grammar: the kind of file, comments and single characters.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <string>

#include "frontend/encoding.h"
#include "frontend/syntax/mistakes/mistakes.h"

namespace aps::mistakes {
namespace {

struct Lookalike {
  std::u32string_view characters;
  std::string_view meant;
};

// What typesetting makes of the characters of a program.
constexpr Lookalike lookalikes[] = {
    {U"→⟶⇒↦", "->"},    {U"−–—‐‑", "-"}, {U"∗×⋆", "*"}, {U"ﬀ", "ff"}, {U"ﬁ", "fi"},
    {U"ﬂ", "fl"},       {U"（", "("},    {U"）", ")"},  {U"［", "["}, {U"］", "]"},
    {U"；\u037E", ";"}, {U"：∶", ":"},   {U"，‚", ","},
};

bool is_invisible(char32_t code) {
  return code == 0xAD || (code >= 0x2000 && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x205F && code <= 0x2069) || code == 0x3000 || code == 0xFEFF;
}

bool is_control(char32_t code) { return code < ' ' || (code >= 0x7F && code < 0xA0); }

std::string unicode_name(char32_t code) {
  return fmt::format("U+{:04X}", static_cast<std::uint32_t>(code));
}

bool fits_in_name(unsigned char byte) { return byte < 0x80 && std::isalnum(byte) != 0; }

std::string_view kind_of_file(std::string_view text) {
  if (text.starts_with("%PDF-")) return "a PDF document";
  if (text.starts_with("{\\rtf")) return "a rich-text document";
  if (text.starts_with("PK\3\4")) return "an archive or a word processor's document";
  if (text.starts_with("\177ELF")) return "a compiled program";
  return "";
}

Diagnostic refused_name(const Stop& stop, Stop::Place first, Stop::Place last,
                        std::string_view reason) {
  return {.code = Code::BadName,
          .message = fmt::format("a name cannot {}", reason),
          .primary = Label{stop.range(first, last), ""},
          .hint = "use a letter, then letters and digits, with no accent: `maxValue`, `x2`"};
}

}  // namespace

Finding not_text(const Stop& stop) {
  const std::string_view text = stop.source().text();
  std::string_view kind = kind_of_file(text);
  const auto is_zero = [](const Token& token) { return token.text.starts_with('\0'); };
  if (kind.empty() && std::ranges::any_of(stop.tokens(), is_zero)) {
    kind = "binary, or in an encoding that it does not declare";
  }
  if (kind.empty()) return std::nullopt;
  return Diagnostic{.code = Code::NotText,
                    .message = fmt::format("this file is not plain text: it is {}", kind),
                    .hint = "give the program's source, saved as plain text in UTF-8"};
}

Finding empty_program(const Stop& stop) {
  if (!stop.tokens().front().is_end()) return std::nullopt;
  return Diagnostic{.code = Code::EmptyProgram,
                    .message = stop.source().text().empty()
                                   ? "there is no program: the file is empty"
                                   : "there is no program: the file has only blanks or comments",
                    .primary = stop.on_found(),
                    .hint = "check that the file was saved; a small program is `[ ECHO 42 ]`"};
}

Finding foreign_comment(const Stop& stop) {
  const Token& found = stop.found();
  if (!found.is_any({"//", "/*", "#", "--"}) && !(found.is("%") && stop.starts_line(0))) {
    return std::nullopt;
  }
  return Diagnostic{.code = Code::ForeignComment,
                    .message = fmt::format("`{}` does not start a comment in APS", found.text),
                    .primary = stop.on_found(),
                    .hint = "write the comment as `(* … *)`, or remove it"};
}

Finding unclosed_comment(const Stop& stop) {
  if (stop.found().is("*)") && !stop.inside(Construct::Type)) {
    return Diagnostic{.code = Code::UnmatchedBracket,
                      .message = "this `*)` closes no comment",
                      .primary = stop.on_found(),
                      .hint = "comments do not nest: each ends at the first `*)`"};
  }
  if (!stop.found().is("(*")) return std::nullopt;
  return Diagnostic{.code = Code::UnclosedComment,
                    .message = "this comment is never closed",
                    .primary = stop.on_found("it opens here, and runs to the end of the file"),
                    .hint = stop.wants(Wanted::Expression)
                                ? "end it with `*)`; or, to multiply, write `(mul a b)`"
                                : "end it with `*)`"};
}

Finding pasted_character(const Stop& stop) {
  if (stop.found().kind != Token::Kind::Symbol) return std::nullopt;
  const char32_t code = first_code_point(stop.found().text);
  Diagnostic diagnostic{
      .code = Code::PastedCharacter,
      .message = fmt::format("there is an invisible character here, {}", unicode_name(code)),
      .primary = stop.on_found(),
      .notes = {"such characters come with text pasted from a PDF or a web page"},
      .hint = "delete it, and type a plain space if one is needed"};
  if (is_invisible(code)) return diagnostic;
  for (const auto& [characters, meant] : lookalikes) {
    if (characters.find(code) == std::u32string_view::npos) continue;
    diagnostic.message = fmt::format("`{}` ({}) is not the `{}` of the keyboard", stop.found().text,
                                     unicode_name(code), meant);
    diagnostic.hint = fmt::format("type `{}` in its place", meant);
    return diagnostic;
  }
  return std::nullopt;
}

Finding bad_name(const Stop& stop) {
  const Token& found = stop.found();
  if (found.is_word() && !std::ranges::all_of(found.text, fits_in_name)) {
    const bool has_underscore = found.text.find('_') != std::string_view::npos;
    return refused_name(stop, 0, 0, has_underscore ? "contain `_`" : "contain an accented letter");
  }
  const bool before_word = stop.at(1).is_word() && found.touches(stop.at(1));
  if (found.is_number() && before_word &&
      (stop.wants(Wanted::Name) || stop.wants(Wanted::Target))) {
    return refused_name(stop, 0, 1, "start with a digit");
  }
  if (!stop.previous().is_word() || !stop.previous().touches(found)) return std::nullopt;
  if (found.is_any({"'", "’", "?"})) {
    return refused_name(stop, -1, 0, fmt::format("contain `{}`", found.text));
  }
  const bool being_declared =
      stop.wants(Wanted::Type) || stop.wants(Wanted::Parameters) || stop.wants(Wanted::Colon);
  if (found.is("-") && before_word && being_declared) {
    return refused_name(stop, -1, 1, "contain `-`");
  }
  return std::nullopt;
}

Finding stray_character(const Stop& stop) {
  const Token& found = stop.found();
  // These are APS, or have a better message where they stand for an operator or a bracket.
  constexpr std::string_view explained_elsewhere = "[]();,:*+-/<>=!&|%{}";
  if (found.kind != Token::Kind::Symbol ||
      explained_elsewhere.find(found.text.front()) != std::string_view::npos) {
    return std::nullopt;
  }
  const char32_t code = first_code_point(found.text);
  std::string hint = "remove it";
  if (found.is_any({"\"", "'", "“", "”", "‘", "’", "«", "»"})) {
    hint = "APS has no strings: ECHO prints an integer";
  } else if (found.is(".") && stop.previous().is_number() && stop.at(1).is_number()) {
    hint = "APS has only whole numbers";
  }
  return Diagnostic{.code = Code::StrayCharacter,
                    .message = fmt::format(
                        "the character {} has no meaning in APS",
                        is_control(code) ? unicode_name(code) : fmt::format("`{}`", found.text)),
                    .primary = stop.on_found(),
                    .hint = hint};
}

}  // namespace aps::mistakes
