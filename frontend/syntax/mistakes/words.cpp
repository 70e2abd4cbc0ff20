// Mistakes with keywords, names and types.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <span>
#include <string>

#include "frontend/spelling.h"
#include "frontend/syntax/keywords.h"
#include "frontend/syntax/mistakes/mistakes.h"

namespace aps::mistakes {
namespace {

constexpr std::string_view list_of_types =
    "the types are `int`, `bool`, `void`, `(vec int)`, `(int * int -> bool)` and the like";

bool equal_but_for_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(
      a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

Finding near_miss(const Token& word, std::span<const std::string_view> keywords) {
  if (!word.is_word()) return std::nullopt;
  const std::optional<std::string_view> meant = nearest_word(word.text, keywords);
  if (!meant || word.is(*meant)) return std::nullopt;
  if (!equal_but_for_case(word.text, *meant)) {
    return Diagnostic{.code = Code::MisspeltKeyword,
                      .message = fmt::format("`{}` is not a keyword", word.text),
                      .primary = Label{word.range(), ""},
                      .hint = fmt::format("did you mean `{}`?", *meant)};
  }
  const bool in_capitals = std::isupper(static_cast<unsigned char>(meant->front())) != 0;
  return Diagnostic{.code = Code::KeywordCase,
                    .message = fmt::format("`{}` must be written in {}", word.text,
                                           in_capitals ? "capitals" : "lower case"),
                    .primary = Label{word.range(), ""},
                    .notes = {"commands are in capitals; types and operators are in lower case"},
                    .hint = fmt::format("write `{}`", *meant)};
}

// A FUN's block that starts with an unknown word is read as the parameters of an abstraction.
bool block_taken_for_parameters(const Stop& stop) {
  return stop.wants(Wanted::Colon) && stop.command().is("FUN") && stop.at(-3).is("]") &&
         stop.at(-2).is("[") && !is_base_type(stop.found()) && !stop.found().is_any({"]", ","});
}

// In `CONST x (add 1 2)`, the value is read as a type as far as its first word.
bool value_taken_for_type(const Stop& stop) {
  return stop.previous().is("(") && stop.at(-3).is("CONST") &&
         stop.at(stop.after_item(-1)).is_any({";", "]"});
}

Diagnostic refused_type(Label label, std::string message, std::string_view hint) {
  return {.code = Code::MalformedType,
          .message = std::move(message),
          .primary = std::move(label),
          .hint = std::string(hint)};
}

}  // namespace

Finding wrong_if(const Stop& stop) {
  if (stop.found().is("if") && stop.wants(Wanted::Command)) {
    return Diagnostic{
        .code = Code::WrongIf,
        .message = "the statement is `IF`, in capitals",
        .primary = stop.on_found("`if` is for expressions, and a command is needed here"),
        .hint = "write `IF condition [ … ] [ … ]`"};
  }
  if (stop.found().is("IF") && (stop.wants(Wanted::Expression) || stop.wants(Wanted::Body)) &&
      (stop.previous().is("(") || !stop.starts_line(0) || stop.wants(Wanted::Body))) {
    return Diagnostic{.code = Code::WrongIf,
                      .message = "the expression is `if`, in lower case",
                      .primary = stop.on_found("`IF` is a statement, and a value is needed here"),
                      .hint = stop.wants(Wanted::Body)
                                  ? "write `(if condition a b)`, or put the statement in `[ … ]`"
                                  : "write `(if condition a b)`"};
  }
  return std::nullopt;
}

Finding misspelt_keyword(const Stop& stop) {
  constexpr std::string_view recursive[] = {"REC"};
  constexpr std::string_view by_reference[] = {"var"};
  constexpr std::string_view cell[] = {"nth"};
  const Token& found = stop.found();
  if (stop.wants(Wanted::Command) && !stop.at(1).is_any({"=", ":="})) {
    return near_miss(found, command_keywords);
  }
  if (stop.wants(Wanted::Type) && !value_taken_for_type(stop)) {
    if (Finding finding = near_miss(found, type_keywords)) return finding;
  }
  if (stop.at(-2).is_any({"FUN", "PROC"}) && found.is_word()) {
    return near_miss(stop.previous(), recursive);
  }
  if (stop.wants(Wanted::Name) && stop.at(2).is(":")) return near_miss(found, by_reference);
  if (stop.wants(Wanted::Target) && stop.previous().is("(")) return near_miss(found, cell);
  if (block_taken_for_parameters(stop)) return near_miss(stop.previous(), command_keywords);
  return std::nullopt;
}

Finding keyword_as_name(const Stop& stop) {
  // In 2022, the parameter `var:int` is read as far as its colon.
  const bool after_var = stop.previous().is("var") && stop.found().is(":");
  const Token& word = after_var ? stop.previous() : stop.found();
  if (!is_keyword_in(stop.edition(), word)) return std::nullopt;
  const Edition other = stop.edition() == Edition::Of2018 ? Edition::Of2022 : Edition::Of2018;
  const bool name_in_other = !is_keyword_in(other, word);
  const bool as_name =
      (stop.wants(Wanted::Name) || (stop.wants(Wanted::Target) && !stop.previous().is("("))) &&
      (!stop.inside(Construct::Parameters) || after_var || stop.at(1).is(":"));
  const bool as_value = (stop.wants(Wanted::Expression) || stop.wants_closer_of(Construct::Form)) &&
                        (name_in_other || operator_arity(word) > 0);
  if (!as_name && !as_value) return std::nullopt;

  Diagnostic diagnostic{.code = Code::KeywordAsName,
                        .message = fmt::format("`{}` is a keyword, so it cannot be a {}", word.text,
                                               as_name ? "name" : "value"),
                        .primary = Label{word.range(), ""},
                        .hint = fmt::format("choose another name, such as `{}1`", word.text)};
  if (as_value && operator_arity(word) > 0) {
    diagnostic.hint =
        fmt::format("apply it, as in `({} …)`; to pass it, wrap that in a function", word.text);
  } else if (as_value && word.is("adr")) {
    diagnostic.hint =
        "write `(adr x)`, in parentheses, and only as an argument for a `var` parameter";
  }
  if (name_in_other) {
    diagnostic.notes.push_back(
        fmt::format("it is reserved in the {} edition, and an ordinary name with --edition {}",
                    name_of(stop.edition()), name_of(other)));
  }
  return diagnostic;
}

Finding missing_name(const Stop& stop) {
  if (!stop.wants(Wanted::Name)) return std::nullopt;
  const Token& found = stop.found();
  // `CONST int 3` lacks a name, but `CONST int int 3` has a bad one.
  const bool type_came_early = is_base_type(found) && !is_base_type(stop.at(1)) &&
                               !stop.at(1).is(":") && !stop.command().is("CALL");
  if ((found.is_word() && !type_came_early) || stop.previous().is("var")) return std::nullopt;
  const bool of_parameter = stop.inside(Construct::Parameters);
  return Diagnostic{.code = Code::MissingName,
                    .message = of_parameter
                                   ? "a parameter must start with its name"
                                   : fmt::format("a name must follow {}", stop.previous().text),
                    .primary = stop.on_found("a name is needed here"),
                    .hint = form_hint(stop)};
}

Finding missing_type(const Stop& stop) {
  const Token& found = stop.found();
  const auto lacking = [&](Stop::Place name, std::string_view hint) {
    const std::uint32_t gap = stop.at(name).range().end;
    return Diagnostic{.code = Code::MissingType,
                      .message = fmt::format("`{}` needs a type", stop.excerpt(name, name)),
                      .primary = Label{{gap, gap}, "the type goes here"},
                      .hint = std::string(hint)};
  };
  if (stop.wants(Wanted::Colon) && found.is_any({"]", ","})) return lacking(-1, form_hint(stop));
  if (!stop.wants(Wanted::Type)) return std::nullopt;
  if (value_taken_for_type(stop)) {
    return lacking(-2, "the type comes before the value, as in `CONST x int (add 1 2)`");
  }
  if (stop.inside(Construct::Type)) return std::nullopt;
  const bool is_value = found.is_number() || found.is_any({"true", "false", "="}) ||
                        (found.is_word() && stop.command().is("CONST") && stop.at(1).is(";"));
  if (!is_value && !found.is_any({";", "[", "]", ","})) return std::nullopt;
  return lacking(stop.previous().is(":") ? -2 : -1, form_hint(stop));
}

Finding malformed_type(const Stop& stop) {
  constexpr std::string_view function_type =
      "one pair of parentheses goes round a whole function type: `(int -> int)`, `(int * int -> "
      "bool)`";
  const Token& found = stop.found();
  if (stop.wants(Wanted::Arrow) && found.is(")")) {
    const Label label{stop.range(stop.opening(), 0), ""};
    if (stop.at(1).is("->")) {
      return refused_type(label, "the parentheses of this function type close before its arrow",
                          fmt::format("move the `)` after the result: `({} -> {})`",
                                      stop.excerpt(stop.opening() + 1, -1),
                                      stop.excerpt(2, stop.after_item(2) - 1)));
    }
    return refused_type(label, "this type has parentheses but no arrow",
                        "remove the parentheses, or add `->` and the type of the result");
  }
  const bool after_type = is_base_type(stop.previous()) || stop.inside(Construct::Type);
  if (stop.wants(Wanted::Arrow) && found.is(",")) {
    return refused_type(stop.on_found(), "the types of parameters are separated by `*`",
                        function_type);
  }
  if (!stop.wants(Wanted::Type)) {
    if (!after_type || !found.is_any({"->", "*"})) return std::nullopt;
    return refused_type(stop.on_found(), "this function type needs its own parentheses",
                        function_type);
  }
  if (found.is("vec")) {
    return refused_type(stop.on_found(), "a vector type needs its own parentheses",
                        "write it like `(vec int)`");
  }
  if (found.is("[")) {
    return refused_type(stop.on_found(), "a type has no square brackets", function_type);
  }
  if (found.is("ref")) {
    return refused_type(stop.on_found(), "`ref` types cannot be written",
                        "VAR declares a variable, and `var x:int` a parameter that takes one");
  }
  if (!found.is_word() || is_command_keyword(found)) return std::nullopt;
  return refused_type(stop.on_found(), fmt::format("`{}` is not a type", stop.excerpt(0, 0)),
                      list_of_types);
}

}  // namespace aps::mistakes
