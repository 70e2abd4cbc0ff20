#include "course/patterns/pattern.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <optional>

#include "course/patterns/tree.h"
#include "embedded/course_files.h"
#include "frontend/syntax/keywords.h"

namespace aps::patterns {
namespace {

using prolog::Term;
using TokenKind = PatternToken::Kind;

// Removes the first characters of `rest`, and gives them.
std::string take_front(std::string_view& rest, std::size_t count) {
  std::string front(rest.substr(0, count));
  rest.remove_prefix(front.size());
  return front;
}

std::size_t end_of_run(std::string_view text, std::size_t from, int (*belongs)(int)) {
  while (from < text.size() && belongs(static_cast<unsigned char>(text[from])) != 0) ++from;
  return from;
}

std::string take_layout(std::string_view& rest) {
  std::size_t end = end_of_run(rest, 0, std::isspace);
  while (rest.substr(end).starts_with("(*")) {
    const std::size_t closing = rest.find("*)", end + 2);
    if (closing == std::string_view::npos) throw BadPattern("a comment is not closed");
    end = end_of_run(rest, closing + 2, std::isspace);
  }
  return take_front(rest, end);
}

PatternToken take_token(std::string_view& rest) {
  const auto token = [&](TokenKind kind, std::size_t length) {
    return PatternToken{kind, take_front(rest, length), ""};
  };
  if (rest.starts_with('?')) {
    const std::size_t end = rest.starts_with("?_") ? 2 : end_of_run(rest, 1, std::isalnum);
    if (end == 1 || end != end_of_run(rest, end, std::isalnum)) {
      throw BadPattern("a hole is `?name`, `?name...`, `?_` or `?_...`");
    }
    return token(TokenKind::Hole, rest.substr(end).starts_with("...") ? end + 3 : end);
  }
  if (end_of_run(rest, 0, std::isalpha) > 0) {
    return token(TokenKind::Word, end_of_run(rest, 0, std::isalnum));
  }
  const std::size_t sign = rest.starts_with('-') ? 1 : 0;
  const std::size_t digits_end = end_of_run(rest, sign, std::isdigit);
  if (digits_end > sign) return token(TokenKind::Number, digits_end);
  if (rest.starts_with("->")) return token(TokenKind::Punctuation, 2);
  if (rest.find_first_of("()[];:,*") == 0) return token(TokenKind::Punctuation, 1);
  throw BadPattern(fmt::format("cannot read `{}`", on_one_line(rest)));
}

void check_pattern_brackets(const std::vector<PatternToken>& tokens) {
  std::string open;
  for (const PatternToken& token : tokens) {
    if (token.text == "(" || token.text == "[") open += token.text;
    if (token.text != ")" && token.text != "]") continue;
    if (!open.ends_with(token.text == ")" ? '(' : '[')) {
      throw BadPattern(fmt::format("a `{}` closes nothing", token.text));
    }
    open.pop_back();
  }
  if (!open.empty()) throw BadPattern(fmt::format("a `{}` is not closed", open.back()));
}

std::int64_t literal_value(const std::string& digits) {
  std::int64_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
    throw BadPattern(fmt::format("the number {} is too large", digits));
  }
  return value;
}

// An engine with the grammar and the matcher, and a pattern's tokens as they read them.
struct LoadedPattern {
  explicit LoadedPattern(const Pattern& pattern) {
    engine.define("command_keyword", 1, [](std::span<const Term> word) {
      return is_command_keyword({.text = word[0].name()});
    });
    for (const char* file : {"patterns/syntax.pl", "patterns/match.pl"}) {
      engine.consult(embedded::find(embedded::course_files(), file).value_or(""), file);
    }
    variables.resize(pattern.holes().size());
    for (Term& variable : variables) variable = engine.variable();
    std::vector<Term> terms;
    terms.reserve(pattern.tokens().size());
    for (const PatternToken& token : pattern.tokens()) terms.push_back(term_of(token, pattern));
    tokens = engine.list(terms);
  }

  Term term_of(const PatternToken& token, const Pattern& pattern) {
    const Term text = engine.atom(token.text);
    switch (token.kind) {
      case TokenKind::Punctuation: return text;
      case TokenKind::Word: return engine.compound("word", {text});
      case TokenKind::Number:
        return engine.compound("number", {engine.integer(literal_value(token.text))});
      case TokenKind::Hole: break;
    }
    const auto index = std::ranges::find(pattern.holes(), token.text) - pattern.holes().begin();
    const Term value =
        token.is_anonymous() ? engine.variable() : variables[static_cast<std::size_t>(index)];
    return engine.compound(token.text.ends_with('.') ? "holes" : "hole", {text, value});
  }

  prolog::Engine engine;
  std::vector<Term> variables;
  Term tokens;
};

}  // namespace

Pattern::Pattern(std::string_view text) {
  take_layout(text);
  for (std::string layout; !text.empty(); layout = take_layout(text)) {
    PatternToken& token = tokens_.emplace_back(take_token(text));
    token.before = layout;
    if (token.kind == TokenKind::Hole && !token.is_anonymous() &&
        std::ranges::find(holes_, token.text) == holes_.end()) {
      holes_.push_back(token.text);
    }
  }
  for (const std::string& hole : holes_) {
    if (spells(fmt::format("{}...", hole))) {
      throw BadPattern(fmt::format("`{}` stands both for one tree and for a sequence", hole));
    }
  }
  check_pattern_brackets(tokens_);
  LoadedPattern loaded(*this);
  prolog::Engine& engine = loaded.engine;
  if (!engine.solve(engine.compound("pattern", {loaded.tokens, engine.variable()}))) {
    throw BadPattern("it is not a whole expression, type, block or run of commands");
  }
}

bool Pattern::spells(std::string_view word) const {
  return std::ranges::find(tokens_, word, &PatternToken::text) != tokens_.end();
}

std::vector<Match> Pattern::find_in(const Program& program) const {
  LoadedPattern loaded(*this);
  prolog::Engine& engine = loaded.engine;
  const Tree tree = to_tree(program, engine);
  const auto range_of = [&](Term value) {
    const std::vector<Term> trees = value.elements().value_or(std::vector{value});
    if (trees.empty()) return Range{};
    return Range{tree.ranges[engine.origin(trees.front()).value_or(0)].begin,
                 tree.ranges[engine.origin(trees.back()).value_or(0)].end};
  };
  std::vector<Match> matches;
  engine.define("found", 2, [&](std::span<const Term> arguments) {
    std::vector<Range> bindings(holes_.size());
    std::ranges::transform(arguments[1].elements().value_or(std::vector<Term>{}), bindings.begin(),
                           range_of);
    matches.push_back({range_of(arguments[0]), std::move(bindings)});
    return true;
  });
  engine.solve(
      engine.compound("places", {loaded.tokens, engine.list(loaded.variables), tree.term}));
  std::ranges::stable_sort(matches, {}, [](const Match& match) { return match.range.begin; });
  return matches;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char character : text) {
    if (std::isspace(static_cast<unsigned char>(character)) == 0) {
      line += character;
    } else if (!line.empty() && !line.ends_with(' ')) {
      line += ' ';
    }
  }
  if (line.ends_with(' ')) line.pop_back();
  return line;
}

}  // namespace aps::patterns
