// Mistakes in expressions, most of them habits from other languages.
#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/mistakes/mistakes.h"
#include "frontend/wording.h"

namespace aps::mistakes {
namespace {

using Place = Stop::Place;

struct Translation {
  std::string_view symbol;
  std::string_view in_aps;
};

constexpr Translation translations[] = {
    {"+", "(add a b)"},       {"-", "(sub a b)"},       {"*", "(mul a b)"},
    {"/", "(div a b)"},       {"<", "(lt a b)"},        {">", "(lt b a)"},
    {"=", "(eq a b)"},        {"==", "(eq a b)"},       {"!=", "(not (eq a b))"},
    {"<>", "(not (eq a b))"}, {"<=", "(not (lt b a))"}, {">=", "(not (lt a b))"},
    {"&&", "(and a b)"},      {"&", "(and a b)"},       {"||", "(or a b)"},
    {"|", "(or a b)"},        {"!", "(not a)"},         {"%", "(sub a (mul b (div a b)))"},
};

bool may_be_applied(const Token& token) {
  return token.is_word() && !is_command_keyword(token) && !is_base_type(token) &&
         !token.is_any({"true", "false"});
}

bool starts_operand(const Token& token) {
  return token.is_number() || token.is_any({"(", "true", "false"}) || may_be_applied(token);
}

bool ends_operand(const Token& token) {
  return token.is_number() || token.is_any({")", "true", "false"}) ||
         (may_be_applied(token) && operator_arity(token) == 0);
}

// Whether the parser has just read a whole expression that is the last or next to last part of a
// command.
bool after_expression(const Stop& stop) {
  return (stop.wants_closer_of(Construct::Block) ||
          (stop.wants(Wanted::Block) && !stop.open().empty())) &&
         !stop.previous().is("]") && !is_base_type(stop.previous());
}

bool at_operand(const Stop& stop) {
  return stop.wants(Wanted::Expression) || stop.wants(Wanted::Body) ||
         stop.wants_closer_of(Construct::Form);
}

// The application that the word at `head` and the operands after it were meant to be.
std::string in_parentheses(const Stop& stop, Place head) {
  const std::size_t arity = operator_arity(stop.at(head));
  Place end = head + 1;
  for (std::size_t count = 0; starts_operand(stop.at(end)) && (arity == 0 || count < arity);
       ++count) {
    if (operator_arity(stop.at(end)) > 0) return fmt::format("({} …)", stop.excerpt(head, head));
    end = stop.after_item(end);
  }
  return fmt::format("({})", stop.excerpt(head, end - 1));
}

// "a b", from the `(a, b)` that opens at `opener`.
std::string without_commas(const Stop& stop, Place opener) {
  std::string operands = stop.excerpt(opener + 1, stop.after_item(opener) - 2);
  if (operands.empty() || operands.find_first_of("(;[]") != std::string::npos) return "…";
  for (std::size_t comma = 0; (comma = operands.find(',')) != std::string::npos;) {
    operands.replace(comma, 1, operands[comma + 1] == ' ' ? "" : " ");
  }
  return operands;
}

// The `(` of the `f(x)` that stopped the parser, if that is what did.
std::optional<Place> opener_of_call(const Stop& stop) {
  if (at_operand(stop) && stop.inside(Construct::Form) && stop.found().is_any({")", ","})) {
    return stop.opening();
  }
  if (at_operand(stop) && operator_arity(stop.found()) > 0) return 1;
  if (after_expression(stop)) return 0;
  return std::nullopt;
}

}  // namespace

Finding call_syntax(const Stop& stop) {
  const std::optional<Place> opener = opener_of_call(stop);
  if (!opener) return std::nullopt;
  const Token& callee = stop.at(*opener - 1);
  const Token& before = stop.at(*opener - 2);
  if (!stop.at(*opener).is("(") || !may_be_applied(callee) || !callee.touches(stop.at(*opener)) ||
      callee.is("if") || before.is("SET") || operator_arity(stop.at(*opener + 1)) > 0) {
    return std::nullopt;
  }
  const std::string call =
      fmt::format("{} {}", stop.excerpt(*opener - 1, *opener - 1), without_commas(stop, *opener));
  const bool of_procedure = before.is("CALL");
  return Diagnostic{.code = Code::CallSyntax,
                    .message = of_procedure
                                   ? "the arguments of CALL have no parentheses round them"
                                   : "a function goes inside the parentheses, before its arguments",
                    .primary = Label{stop.range(*opener - 1, stop.after_item(*opener) - 1), ""},
                    .hint = of_procedure ? fmt::format("write `CALL {}`", call)
                                         : fmt::format("write `({})`", call)};
}

// In `v[0]`, the index is read as a list of parameters.
Finding index_syntax(const Stop& stop) {
  const Place opener = stop.found().is("[") ? 0 : stop.opening();
  if (opener != 0 && !stop.inside(Construct::Parameters)) return std::nullopt;
  const Token& vector = stop.at(opener - 1);
  const Place index_end = stop.after_item(opener + 1);
  const bool is_declared =
      is_declaring_keyword(stop.at(opener - 2)) || stop.at(opener - 2).is("REC");
  if (!may_be_applied(vector) || is_declared || !vector.touches(stop.at(opener)) ||
      !starts_operand(stop.at(opener + 1)) || !stop.at(index_end).is("]")) {
    return std::nullopt;
  }
  return Diagnostic{.code = Code::UnexpectedToken,
                    .message = "square brackets do not index a vector",
                    .primary = Label{stop.range(opener - 1, index_end), ""},
                    .hint = fmt::format("write `(nth {} {})`", stop.excerpt(opener - 1, opener - 1),
                                        stop.excerpt(opener + 1, index_end - 1))};
}

Finding infix_operator(const Stop& stop) {
  if (!at_operand(stop) && !after_expression(stop)) return std::nullopt;
  const Token& found = stop.found();
  // In `SET x = 1`, the sign compares nothing.
  if (found.is("=") && !stop.inside(Construct::Form) && !after_expression(stop))
    return std::nullopt;
  const bool is_subtraction =
      found.is_number() && found.text.starts_with('-') && stop.previous().touches(found);
  const std::string_view symbol = is_subtraction ? "-" : found.text;
  const auto* translation = std::ranges::find(translations, symbol, &Translation::symbol);
  if (translation != std::end(translations)) {
    const bool is_negation =
        symbol == "-" && !ends_operand(stop.previous()) && found.touches(stop.at(1));
    return Diagnostic{
        .code = Code::InfixOperator,
        .message = fmt::format("APS has no `{}` operator", symbol),
        .primary = stop.on_found(),
        .notes = {"an operator is a word, and comes first inside parentheses"},
        .hint = fmt::format("write it like `{}`", is_negation ? "(sub 0 a)" : translation->in_aps)};
  }
  if (operator_arity(found) != 2 || !ends_operand(stop.previous()) || !starts_operand(stop.at(1)) ||
      starts_operand(stop.at(stop.after_item(1)))) {
    return std::nullopt;
  }
  return Diagnostic{
      .code = Code::InfixOperator,
      .message = fmt::format("`{}` goes before its operands, not between them", found.text),
      .primary = stop.on_found(),
      .hint = fmt::format("write it like `({} a b)`", found.text)};
}

Finding stray_comma(const Stop& stop) {
  if (!stop.found().is(",")) return std::nullopt;
  const bool between_commands =
      stop.wants_closer_of(Construct::Block) && is_command_keyword(stop.at(1));
  if (!at_operand(stop) && !stop.wants_closer_of(Construct::Block)) return std::nullopt;
  return Diagnostic{
      .code = Code::StrayComma,
      .message = between_commands ? "commands are separated by `;`, not by commas"
                                  : "arguments are separated by spaces, not by commas",
      .primary = stop.on_found(),
      .hint = between_commands ? "write `;` in its place" : "write a space in its place"};
}

Finding missing_parentheses(const Stop& stop) {
  // The parser stops at a keyword, but only after a name: that alone is an expression.
  const bool at_keyword = at_operand(stop) && operator_arity(stop.found()) > 0;
  const bool after_name =
      after_expression(stop) && may_be_applied(stop.previous()) &&
      (operator_arity(stop.previous()) > 0 || (!stop.starts_line(0) && !stop.at(1).is("[")) ||
       stop.found().is_number());
  const Place head = at_keyword ? 0 : -1;
  if ((!at_keyword && !after_name) || !starts_operand(stop.at(head + 1))) return std::nullopt;
  return Diagnostic{.code = Code::MissingParentheses,
                    .message = fmt::format("`{}` and its operands need parentheses round them",
                                           stop.excerpt(head, head)),
                    .primary = Label{stop.at(head).range(), "a `(` is needed before this"},
                    .hint = fmt::format("write `{}`", in_parentheses(stop, head))};
}

Finding operand_count(const Stop& stop) {
  if (!stop.inside(Construct::Form)) return std::nullopt;
  const Token& head = stop.at(stop.opening() + 1);
  const bool too_few =
      stop.wants(Wanted::Expression) && stop.found().is(")") && !stop.previous().is("]");
  const bool too_many = stop.wants(Wanted::Closer) && starts_operand(stop.found());
  if (operator_arity(head) == 0 || (!too_few && !too_many)) return std::nullopt;
  return Diagnostic{
      .code = Code::OperandCount,
      .message = fmt::format("`{}` takes {}", head.text, counted(operator_arity(head), "operand")),
      .primary =
          stop.on_found(too_few ? "an operand is missing before this" : "this is one too many"),
      .secondary = {{stop.at(stop.opening()).range(), "the form opens here"}},
      .hint =
          head.is("if")
              ? "write `(if condition a b)`, with no `then` or `else`, and check its parentheses"
              : "count the operands, and check the parentheses"};
}

Finding needless_parentheses(const Stop& stop) {
  const bool round_value =
      stop.wants(Wanted::Expression) && stop.found().is(")") && !stop.previous().is("]");
  if (!stop.inside(Construct::Form) || !round_value) return std::nullopt;
  const Place opener = stop.opening();
  const std::string inner = stop.excerpt(opener + 1, -1);
  return Diagnostic{
      .code = Code::NeedlessParentheses,
      .message = "parentheses cannot go round a single expression",
      .primary = Label{stop.range(opener, 0), ""},
      .notes = {"parentheses never group: `(f x)` applies f, to one argument or more"},
      .hint = inner == "…" ? "remove the outer pair"
                           : fmt::format("remove this pair: write `{}`", inner)};
}

}  // namespace aps::mistakes
