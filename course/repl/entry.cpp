#include "course/repl/entry.h"

#include <algorithm>
#include <span>
#include <vector>

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/nesting.h"
#include "frontend/syntax/reading.h"

namespace aps::repl {
namespace {

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  Scanner scanner(text);
  for (Token token = scanner.next(); !token.is_end(); token = scanner.next()) {
    tokens.push_back(token);
  }
  return tokens;
}

}  // namespace

Entry::Entry(std::string_view text) : typed(text), code(text) {
  const std::vector<Token> all = tokens_of(text);
  const auto count = [&](std::string_view bracket) {
    return std::ranges::count(all, bracket, &Token::text);
  };
  is_inside_block = count("[") > count("]");

  std::span<const Token> tokens = all;
  const auto drop_last = [&] {
    code[tokens.back().offset] = ' ';
    tokens = tokens.first(tokens.size() - 1);
  };
  const bool is_program = all.size() > 1 && all[0].is("[") && is_command_keyword(all[1]);
  if (!tokens.empty() && tokens.back().is(";") && !is_inside_block) drop_last();
  if (is_program && !is_inside_block && tokens.back().is("]")) {
    drop_last();
    code[tokens.front().offset] = ' ';
    tokens = tokens.subspan(1);
  }
  is_empty = tokens.empty();
  if (is_empty) return;
  is_expression = !is_program && !is_command_keyword(tokens.front());

  int depth = 0;
  for (const Token& token : tokens) {
    depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
    if (depth == 0 && is_command_keyword(token)) ends_in_declaration = is_declaring_keyword(token);
  }
}

// An entry is unfinished if the parser takes all of it, and then stops at what is put after it.
bool Entry::is_unfinished(const Dialect& dialect) const {
  if (is_empty) return false;
  const std::vector<Token> tokens = tokens_of(code);
  if (tokens.back().is("(*")) return true;
  if (std::ranges::count_if(tokens, &Token::closes) >
      std::ranges::count_if(tokens, &Token::opens)) {
    return false;
  }
  const bool is_open_program = !is_expression && tokens.front().is("[");
  const std::string start = (is_open_program ? "" : is_expression ? "[ECHO " : "[") + code;
  const auto source = std::make_shared<Source>("", start + (is_inside_block ? "" : "\n; ECHO 0]"));
  try {
    check_nesting(*source);
  } catch (const Failure&) {
    return false;
  }
  bool could_go_on = false;
  for (const Edition edition : {Edition::Of2018, Edition::Of2022}) {
    if (dialect.edition.value_or(edition) != edition) continue;
    const Reading reading = read_as(source, edition);
    if (reading.fits_grammar) return false;
    could_go_on |= reading.reach >= start.size();
  }
  return could_go_on;
}

}  // namespace aps::repl
