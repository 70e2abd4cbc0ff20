// The parser. Its steps return true when a whole term is on top of the operands, and false when
// they have opened a construct whose next subterm must now be read.
#include "prolog/syntax/reader.h"

#include <algorithm>
#include <charconv>

#include "prolog/machine/errors.h"
#include "prolog/machine/numbers.h"
#include "prolog/machine/store.h"
#include "prolog/syntax/characters.h"

namespace prolog {

Reader::Reader(Store& store, const Operators& operators, const DoubleQuotes& double_quotes,
               std::string_view text, std::string_view file_name)
    : store_(store),
      operators_(operators),
      double_quotes_(double_quotes),
      text_(text),
      file_name_(file_name),
      lexer_(text) {}

void Reader::start_at(std::size_t line, std::size_t column, std::size_t offset) {
  line_ = line;
  start_column_ = column;
  start_offset_ = offset;
}

std::optional<ReadTerm> Reader::read(FullStop full_stop) {
  advance();
  if (token_.kind == Token::Kind::EndOfText) return std::nullopt;
  const std::size_t offset = token_.offset;
  const std::size_t line = line_at(offset);
  variables_.clear();
  variable_index_.clear();
  const Cell term = parse();
  if (!token_.ends_clause()) fail("operator_expected");
  if (token_.kind == Token::Kind::EndOfText && full_stop == FullStop::Required) fail("end_of_file");
  return ReadTerm{term, line, offset, std::move(variables_)};
}

Cell Reader::parse() {
  context_ = {};
  operands_.clear();
  open_.clear();
  for (;;) {
    bool complete = begin_term();
    while (complete && apply_operator()) {
      if (open_.empty()) return operands_.back();
      complete = continue_open();
    }
  }
}

bool Reader::begin_term() {
  using Kind = Token::Kind;
  priority_ = 0;
  switch (token_.kind) {
    case Kind::Name:
    case Kind::QuotedName: {
      const Cell name = store_.symbols.atom(token_.text);
      const bool quoted = token_.kind == Kind::QuotedName;
      advance();
      return begin_name(name, quoted);
    }
    case Kind::Punctuation: return begin_bracket(token_.text[0]);
    case Kind::Variable: operands_.push_back(variable(token_.text)); break;
    case Kind::Integer:
    case Kind::Float: operands_.push_back(number(false)); break;
    case Kind::DoubleQuoted: operands_.push_back(text_term(token_.text, double_quotes_)); break;
    case Kind::BackQuoted: operands_.push_back(text_term(token_.text, DoubleQuotes::Codes)); break;
    default: fail("unexpected_end_of_clause");
  }
  advance();
  return true;
}

bool Reader::begin_name(Cell name, bool quoted) {
  if (!token_.after_layout && accept('(')) {
    open(Open::Kind::Arguments, {max_priority, true}, name);
    return false;
  }
  const bool at_number = token_.kind == Token::Kind::Integer || token_.kind == Token::Kind::Float;
  if (at_number && !quoted && !token_.after_layout && atom_text(name) == "-") {
    operands_.push_back(number(true));
    advance();
    return true;
  }
  if (const Operator prefix = operators_.find(name, Fixity::Prefix); prefix && at_operand()) {
    // As in SWI-Prolog, `X = \+ a` is accepted: the operator yields to its context.
    open(Open::Kind::Operator, {std::min(prefix.right, context_.priority), context_.in_arguments},
         name, std::min(prefix.priority, context_.priority));
    return false;
  }
  operands_.push_back(name);
  return true;
}

// After a prefix operator: whether an operand follows, or the operator is a mere atom.
bool Reader::at_operand() const {
  if (token_.kind == Token::Kind::Punctuation) {
    return token_.is('(') || token_.is('[') || token_.is('{');
  }
  if (token_.kind != Token::Kind::Name) return !token_.ends_clause();
  const Cell name = store_.symbols.atom(token_.text);
  return !operators_.find(name, Fixity::Infix) || operators_.find(name, Fixity::Prefix) ||
         text_.substr(lexer_.offset()).starts_with('(');
}

bool Reader::begin_bracket(char bracket) {
  if (accept('(')) {
    open(Open::Kind::Parentheses, {});
  } else if (accept('[')) {
    if (accept(']')) return begin_name(store_.symbols.nil, true);
    open(Open::Kind::List, {max_priority, true});
  } else if (accept('{')) {
    if (accept('}')) return begin_name(store_.symbols.atom("{}"), true);
    open(Open::Kind::Braces, {}, store_.symbols.atom("{}"));
  } else {
    fail(bracket == ',' ? "quoted_punctuation" : "cannot_start_term");
  }
  return false;
}

// Applies the postfix operators that follow the term, then opens an infix one if there is one.
bool Reader::apply_operator() {
  for (;;) {
    const bool is_name = token_.kind == Token::Kind::Name || token_.kind == Token::Kind::QuotedName;
    if (!is_name && (context_.in_arguments || (!token_.is(',') && !token_.is('|')))) return true;
    const Cell name = store_.symbols.atom(token_.text);
    const auto fits = [&](Operator candidate) {
      return candidate && candidate.priority <= context_.priority && priority_ <= candidate.left;
    };
    if (const Operator infix = operators_.find(name, Fixity::Infix); fits(infix)) {
      const Cell functor_name = token_.is('|') ? store_.symbols.atom(";") : name;
      advance();
      open(Open::Kind::Operator, {infix.right, context_.in_arguments}, functor_name,
           infix.priority);
      --open_.back().first_operand;
      return false;
    }
    const Operator postfix = operators_.find(name, Fixity::Postfix);
    if (!fits(postfix)) return true;
    advance();
    operands_.push_back(take_compound(name, operands_.size() - 1));
    priority_ = postfix.priority;
  }
}

// Hands the finished term to the innermost open construct.
bool Reader::continue_open() {
  using Kind = Open::Kind;
  Open& innermost = open_.back();
  if ((innermost.kind == Kind::Arguments || innermost.kind == Kind::List) && accept(',')) {
    return false;
  }
  if (innermost.kind == Kind::List && accept('|')) {
    innermost.kind = Kind::ListTail;
    return false;
  }
  if (innermost.kind == Kind::List || innermost.kind == Kind::ListTail) {
    expect(']');
    if (innermost.kind == Kind::List) operands_.push_back(store_.symbols.nil);
    const std::span<const Cell> parts = std::span(operands_).subspan(innermost.first_operand);
    operands_[innermost.first_operand] = store_.list(parts.first(parts.size() - 1), parts.back());
    operands_.resize(innermost.first_operand + 1);
  } else {
    if (innermost.kind != Kind::Operator) expect(innermost.kind == Kind::Braces ? '}' : ')');
    if (innermost.kind != Kind::Parentheses) {
      operands_.push_back(take_compound(innermost.name, innermost.first_operand));
    }
  }
  priority_ = innermost.priority;
  context_ = innermost.outer;
  open_.pop_back();
  return true;
}

void Reader::open(Open::Kind kind, Context inner, Cell name, int priority) {
  open_.push_back({kind, context_, name, priority, operands_.size()});
  context_ = inner;
}

Cell Reader::take_compound(Cell name, std::size_t first_operand) {
  const std::span<const Cell> arguments = std::span(operands_).subspan(first_operand);
  const Cell term = store_.compound(store_.symbols.functor(name, arguments.size()), arguments);
  operands_.resize(first_operand);
  return term;
}

Cell Reader::number(bool negative) {
  const char* const begin = token_.text.data();
  const char* const end = begin + token_.text.size();
  if (token_.kind == Token::Kind::Float) {
    double value = 0;
    if (std::from_chars(begin, end, value).ec != std::errc()) fail("illegal_number");
    return store_.real(negative ? -value : value);
  }
  std::int64_t value = 0;
  if (std::from_chars(begin, end, value, token_.base).ec == std::errc()) {
    return store_.integer(negative ? -value : value);
  }
  return integer_from_digits(store_, token_.text, token_.base, negative);
}

Cell Reader::variable(const std::string& name) {
  if (name == "_") return store_.variable();
  const auto [entry, is_new] = variable_index_.emplace(name, variables_.size());
  if (is_new) variables_.push_back({name, store_.variable(), 0});
  ++variables_[entry->second].occurrences;
  return variables_[entry->second].variable;
}

Cell Reader::text_term(std::string_view text, DoubleQuotes form) {
  if (form == DoubleQuotes::String) return store_.string(text);
  if (form == DoubleQuotes::Atom) return store_.symbols.atom(text);
  return store_.list(text_elements(store_, text, form));
}

std::vector<Cell> text_elements(Store& store, std::string_view text, DoubleQuotes form) {
  std::vector<Cell> elements;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    const char32_t code = next_code_point(text, offset);
    elements.push_back(form == DoubleQuotes::Codes
                           ? small(code)
                           : store.symbols.atom(text.substr(start, offset - start)));
  }
  return elements;
}

bool Reader::accept(char punctuation) {
  if (!token_.is(punctuation)) return false;
  advance();
  return true;
}

void Reader::expect(char punctuation) {
  if (accept(punctuation)) return;
  fail(token_.ends_clause() ? "unexpected_end_of_clause" : "operator_expected");
}

std::size_t Reader::line_at(std::size_t offset) {
  const std::string_view passed = text_.substr(line_counted_to_, offset - line_counted_to_);
  line_ += static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n'));
  line_counted_to_ = offset;
  return line_;
}

void Reader::fail(std::string reason) {
  if (token_.kind == Token::Kind::Invalid) reason = token_.text;
  const std::size_t offset = token_.offset;
  const std::size_t line_start = text_.substr(0, offset).rfind('\n') + 1;
  const std::size_t column = (line_start == 0 ? start_column_ : 0) + offset - line_start + 1;
  while (!token_.ends_clause()) advance();
  Symbols& symbols = store_.symbols;
  const Cell position =
      store_.compound("file", {symbols.atom(file_name_), small_count(line_at(offset)),
                               small_count(column), small_count(start_offset_ + offset)});
  throw Thrown{store_.compound(
      "error", {store_.compound("syntax_error", {symbols.atom(reason)}), position})};
}

}  // namespace prolog
