// Mistakes with brackets, and with the semicolons between commands.
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/mistakes/mistakes.h"

namespace aps::mistakes {
namespace {

// A block, and the first token that is indented as if the block were over.
struct Outdent {
  const Token* opener;
  const Token* outdented;
};

// Pairing brackets always leaves the outermost one open; the indentation says which was meant to
// be closed.
std::optional<Outdent> find_outdent(const Stop& stop) {
  struct Opened {
    const Token* bracket;
    std::uint32_t indentation;
  };
  std::vector<Opened> opened;
  Position line_start{0, 0};
  for (const Token& token : stop.tokens()) {
    if (const Position position = stop.source().position(token.offset);
        position.line != line_start.line) {
      line_start = position;
      if (opened.size() > 1 && opened.back().indentation > 1) {
        const auto [bracket, indentation] = opened.back();
        if ((token.is("]") && position.column < indentation) ||
            (is_command_keyword(token) && position.column <= indentation)) {
          return Outdent{bracket, &token};
        }
      }
    }
    if (token.is("[")) opened.push_back({&token, line_start.column});
    if (token.is("]") && !opened.empty()) opened.pop_back();
  }
  return std::nullopt;
}

Diagnostic never_closed(const Token& opener, Label primary, std::string hint) {
  return {.code = Code::UnclosedBracket,
          .message = fmt::format("a `{}` is never closed", opener.text),
          .primary = std::move(primary),
          .secondary = {{opener.range(), "this bracket opens here"}},
          .hint = std::move(hint)};
}

Finding unclosed_block(const Stop& stop) {
  const Token& opener = stop.at(stop.opening());
  if (stop.found().is("[") && stop.command().is("IF") && is_command_keyword(stop.at(1))) {
    return never_closed(opener, stop.on_gap("`]` is missing here"),
                        "close the first block of IF before the second opens");
  }
  if (!stop.found().is_end()) return std::nullopt;
  if (const std::optional<Outdent> outdent = find_outdent(stop)) {
    return never_closed(
        *outdent->opener,
        {outdent->outdented->range(), "by its indentation, this is outside that block"},
        "add the missing `]`, probably before this line");
  }
  return never_closed(opener, stop.on_gap("the file ends here"),
                      "add `]` at the end of the block that lacks it");
}

// In `WHILE (lt x 3 [ ECHO x ]`, the block is read as the parameters of one more operand.
bool block_taken_for_operand(const Stop& stop) {
  return stop.inside(Construct::Parameters) && stop.previous().is("[") &&
         is_command_keyword(stop.found()) && stop.open()[1].kind == Construct::Form;
}

bool is_in_parentheses(const OpenConstruct& construct) {
  return construct.kind == Construct::Form || construct.kind == Construct::Type;
}

}  // namespace

Finding missing_brackets(const Stop& stop) {
  if (!stop.wants(Wanted::Block) || !stop.open().empty()) return std::nullopt;
  const bool has_commands = std::ranges::any_of(stop.tokens(), is_command_keyword);
  return Diagnostic{.code = Code::MissingBrackets,
                    .message = "a program must start with `[`",
                    .primary = stop.on_found(),
                    .hint = has_commands
                                ? "put all the commands between `[` and `]`"
                                : "a program is a list of commands, such as `[ ECHO (add 1 2) ]`; "
                                  "an expression or a type alone is not one"};
}

Finding empty_brackets(const Stop& stop) {
  const bool square = stop.previous().is("[") && stop.found().is("]");
  if (!square && !(stop.previous().is("(") && stop.found().is(")"))) return std::nullopt;
  Diagnostic diagnostic{.code = Code::EmptyBrackets,
                        .message = "`()` is neither an expression nor a type",
                        .primary = Label{stop.range(-1, 0), ""},
                        .hint = "every function and procedure takes at least one argument"};
  if (stop.inside(Construct::Parameters)) {
    diagnostic.message = "a list of parameters cannot be empty";
    diagnostic.hint = "declare one that is not used, as in `[unused:int]`, and pass 0 for it";
  } else if (square) {
    diagnostic.message = "a block cannot be empty";
    diagnostic.hint = "put a statement in it, such as `ECHO 0`; `VAR z int; SET z 0` does nothing";
  }
  return diagnostic;
}

Finding extra_semicolon(const Stop& stop) {
  const auto extra = [](const Token& semicolon, std::string message) {
    return Diagnostic{.code = Code::ExtraSemicolon,
                      .message = std::move(message),
                      .primary = Label{semicolon.range(), ""},
                      .notes = {"`;` goes between two commands, and does not end one"},
                      .hint = "remove this `;`"};
  };
  if (stop.wants(Wanted::Command) && stop.found().is("]")) {
    return extra(stop.previous(), "the last command of a block has no `;` after it");
  }
  if (!stop.found().is(";")) return std::nullopt;
  if (stop.wants(Wanted::Command)) return extra(stop.found(), "no command comes before this `;`");
  if (stop.wants(Wanted::End) && stop.at(1).is_end()) {
    return extra(stop.found(), "a program has no `;` after its last `]`");
  }
  if ((stop.wants(Wanted::Block) || stop.wants(Wanted::Body)) && stop.at(1).is("[")) {
    return extra(stop.found(), fmt::format("this `;` cuts the {} in two", stop.command().text));
  }
  return std::nullopt;
}

Finding text_after_program(const Stop& stop) {
  if (!stop.wants(Wanted::End) || stop.found().closes()) return std::nullopt;
  return Diagnostic{
      .code = Code::TextAfterProgram,
      .message = "there is more text after the end of the program",
      .primary = stop.on_found("this is outside the program"),
      .secondary = {{stop.tokens().front().range(), "the program opens here"},
                    {stop.previous().range(), "and this closes it"}},
      .hint = "move the text inside the brackets or remove it; or look for a `]` too many above"};
}

Finding missing_else(const Stop& stop) {
  const Token& found = stop.found();
  if (!stop.wants(Wanted::Block) || !stop.command().is("IF") || !stop.previous().is("]") ||
      !(found.is_any({";", "]"}) || found.is_end() || is_command_keyword(found))) {
    return std::nullopt;
  }
  return Diagnostic{.code = Code::MissingElse,
                    .message = "IF needs a second block, for when its condition is false",
                    .primary = stop.on_gap("the second block goes here"),
                    .secondary = {{stop.command().range(), "this IF has only one"}},
                    .hint = "add one; if there is nothing to do, write `[ VAR z int; SET z 0 ]`"};
}

Finding missing_semicolon(const Stop& stop) {
  if (!stop.wants_closer_of(Construct::Block) || !is_command_keyword(stop.found())) {
    return std::nullopt;
  }
  return Diagnostic{.code = Code::MissingSemicolon,
                    .message = "a `;` is missing between two commands",
                    .primary = stop.on_gap("add `;` here"),
                    .secondary = {{stop.found().range(), "the next command starts here"}},
                    .hint = "commands are separated by `;`, even after a `]`"};
}

Finding unclosed_bracket(const Stop& stop) {
  const Token& found = stop.found();
  if (stop.inside(Construct::Block)) return unclosed_block(stop);
  if (block_taken_for_operand(stop)) {
    const std::uint32_t offset = stop.open()[1].offset;
    return never_closed({Token::Kind::Symbol, offset, "("},
                        {stop.previous().range(), "it is still open where this block starts"},
                        "add a `)` before the block");
  }
  if (!stop.wants(Wanted::Closer)) return std::nullopt;
  const Token& opener = stop.at(stop.opening());
  if (stop.inside(Construct::Parameters)) {
    if (!found.is_any({"[", "(", ")"}) && !found.is_end()) return std::nullopt;
    return never_closed(opener, stop.on_gap("`]` is missing here"), "end the parameters with `]`");
  }
  if (!found.is_any({";", "]", "["}) && !found.is_end() && !is_command_keyword(found) &&
      !stop.inside(Construct::Type)) {
    return std::nullopt;
  }
  const auto missing =
      std::ranges::find_if_not(stop.open(), is_in_parentheses) - stop.open().begin();
  return never_closed(
      opener, stop.on_gap("it is still open here"),
      fmt::format("add {} `)`, here or earlier", missing == 1 ? "a" : std::to_string(missing)));
}

Finding unmatched_bracket(const Stop& stop) {
  const Token& found = stop.found();
  const bool nothing_to_close =
      stop.wants(Wanted::End) ||
      (found.is(")") && stop.previous().is(")") && stop.inside(Construct::Command)) ||
      (found.is(")") && stop.inside(Construct::Block));
  if (!found.closes() || !nothing_to_close) return std::nullopt;
  const std::string_view opener = found.is(")") ? "(" : "[";
  return Diagnostic{.code = Code::UnmatchedBracket,
                    .message = fmt::format("this `{}` has no `{}` to close", found.text, opener),
                    .primary = stop.on_found(),
                    .hint = fmt::format("remove it, or add the missing `{}` before it", opener)};
}

}  // namespace aps::mistakes
