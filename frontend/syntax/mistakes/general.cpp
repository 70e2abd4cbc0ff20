// The message for a stop that is no known mistake: what was expected, in what, and what was found.
#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/mistakes/mistakes.h"

namespace aps::mistakes {
namespace {

std::string form_of(const Token& keyword) {
  const auto* entry = std::ranges::find(command_forms, keyword.text, &CommandForm::keyword);
  if (entry != std::end(command_forms)) return std::string(entry->form);
  std::string keywords;
  for (const std::string_view word : command_keywords) {
    if (!keywords.empty()) keywords += word == command_keywords.back() ? " or " : ", ";
    keywords += word;
  }
  return "a command starts with " + keywords;
}

// The keyword of the command that the parser has just finished.
const Token& finished_command(const Stop& stop) {
  Stop::Place start = stop.opening() + 1;
  for (Stop::Place place = start; place < 0; place = stop.after_item(place)) {
    if (stop.at(place).is(";")) start = place + 1;
  }
  return stop.at(start);
}

std::string_view describe_wanted(const Stop& stop) {
  switch (stop.wanted()) {
    case Wanted::Command: return "a command";
    case Wanted::Expression: return "an expression";
    case Wanted::Type: return "a type";
    case Wanted::Name: return "a name";
    case Wanted::Target: return stop.previous().is("(") ? "`nth`" : "a variable";
    case Wanted::Body: return "an expression or a block";
    case Wanted::Block: return "a block in `[ ]`";
    case Wanted::Parameters: return "parameters in `[ ]`";
    case Wanted::Colon: return "`:`";
    case Wanted::Arrow: return "`*` or `->`";
    case Wanted::End: return "the end of the file";
    case Wanted::Closer: break;
  }
  if (stop.inside(Construct::Block)) return "`;` or `]`";
  return stop.inside(Construct::Parameters) ? "`,` or `]`" : "`)`";
}

std::string describe_place(const Stop& stop) {
  if (stop.wants_closer_of(Construct::Block)) {
    return fmt::format(" after this {}", finished_command(stop).text);
  }
  if (stop.inside(Construct::Block) || stop.command().is_end()) return "";
  return fmt::format(" in this {}", stop.command().text);
}

std::string describe_found(const Stop& stop) {
  if (stop.found().is_end()) return "the end of the file";
  const bool is_keyword = is_keyword_in(stop.edition(), stop.found());
  return fmt::format("{}`{}`", is_keyword ? "the keyword " : "", stop.excerpt(0, 0));
}

// For an expression, or REC, where a command should start.
std::string hint_for_no_command(const Stop& stop) {
  if (!stop.wants(Wanted::Command)) return "";
  const Token& found = stop.found();
  if (found.is("REC")) return "REC comes after its keyword: write `FUN REC` or `PROC REC`";
  if (found.is("(") || found.is_number()) {
    return "an expression is not a command: put ECHO or RETURN before it, or run a procedure "
           "with `CALL p 1`";
  }
  const Token& next = stop.at(1);
  const bool has_argument = next.is_number() || next.is("(") ||
                            (next.is_word() && !is_command_keyword(next) && !is_base_type(next));
  if (!found.is_word() || is_keyword_in(stop.edition(), found) || !has_argument) return "";
  return fmt::format("if `{0}` is a procedure, write `CALL {0} …`; {1}", stop.excerpt(0, 0),
                     form_of(found));
}

}  // namespace

std::string form_hint(const Stop& stop) {
  if (stop.inside(Construct::Parameters)) return "parameters are written like `[x:int, y:bool]`";
  if (stop.inside(Construct::Type)) {
    return "a type in parentheses is written like `(vec int)` or `(int * int -> bool)`";
  }
  if (stop.inside(Construct::Form) && !stop.wants(Wanted::Target)) {
    return "an application is written `(function arguments)`, as in `(add x 1)`";
  }
  if (stop.wants_closer_of(Construct::Block)) return form_of(finished_command(stop));
  return form_of(stop.wants(Wanted::Command) ? stop.found() : stop.command());
}

Diagnostic unexpected_token(const Stop& stop) {
  Diagnostic diagnostic{.code = Code::UnexpectedToken,
                        .message = fmt::format("expected {}{}, found {}", describe_wanted(stop),
                                               describe_place(stop), describe_found(stop)),
                        .primary = stop.on_found(),
                        .hint = form_hint(stop)};
  const auto line_of = [&](Range range) { return stop.source().position(range.begin).line; };
  const Token& command =
      stop.wants_closer_of(Construct::Block) ? finished_command(stop) : stop.command();
  if (!stop.wants(Wanted::Command) && !command.is_end() &&
      line_of(command.range()) != line_of(diagnostic.primary->range)) {
    diagnostic.secondary.push_back(
        {command.range(), fmt::format("the {} starts here", command.text)});
  }
  if (stop.wants(Wanted::Colon) && stop.previous().is("var")) {
    diagnostic.hint = "`var` parameters need --edition 2022";
  } else if (stop.wants(Wanted::Command) && stop.at(1).is_any({"=", ":="})) {
    diagnostic.hint = "an assignment is written like `SET x 3`";
  } else if (const std::string hint = hint_for_no_command(stop); !hint.empty()) {
    diagnostic.hint = hint;
  } else if (stop.wants(Wanted::Name) && stop.previous().is("[") &&
             is_command_keyword(stop.found())) {
    diagnostic.message = fmt::format(
        "expected {}{}, found a block",
        stop.command().is("PROC") || stop.command().is("FUN") ? "parameters" : "an expression",
        describe_place(stop));
    diagnostic.primary = Label{stop.range(-1, 0), ""};
    diagnostic.hint = form_of(stop.command());
  }
  return diagnostic;
}

}  // namespace aps::mistakes
