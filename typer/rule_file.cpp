#include "typer/rule_file.h"

#include <set>
#include <string>
#include <utility>

#include "embedded/typer_prolog.h"

namespace aps {
namespace {

// The name in the run of comment lines that ends where the clause at `offset` starts.
std::string_view name_above(std::string_view text, std::size_t offset) {
  std::size_t end = text.rfind('\n', offset);
  while (end != std::string_view::npos && end > 0) {
    const std::size_t previous_end = text.rfind('\n', end - 1);
    const std::size_t begin = previous_end + 1;
    const std::string_view line = text.substr(begin, end - begin);
    if (!line.starts_with('%')) break;
    if (line.starts_with("% (")) return line.substr(3, line.find(')') - 3);
    end = previous_end;
  }
  return {};
}

}  // namespace

void read_rules(prolog::Engine& engine, const RuleBook& book, const RuleVisitor& visit) {
  const std::string_view text = book.text;
  engine.read_clauses(text, [&](const prolog::SourceClause& clause) {
    const prolog::Term term = clause.term;
    if (term.is(":-", 2)) {
      visit({name_above(text, clause.offset), term.argument(0), term.argument(1)});
    } else if (!term.is(":-", 1)) {
      visit({name_above(text, clause.offset), term, engine.atom("true")});
    } else if (const prolog::Term goal = term.argument(0); goal.is("include", 1)) {
      const std::string name = std::string(goal.argument(0).name()) + ".pl";
      read_rules(engine, {embedded::find(book.files, name).value(), book.files}, visit);
    } else {
      engine.solve(goal);
    }
  });
}

void read_rules(prolog::Engine& engine, const RuleBook& book, const Variants& variants,
                const RuleVisitor& visit) {
  if (variants.empty()) return read_rules(engine, book, visit);
  const auto key = [](const Rule& rule) {
    return std::pair(std::string(rule.name), predicate_of(rule));
  };
  const auto read_variants = [&](const RuleVisitor& visit_variant) {
    for (const Variant& variant : variants) read_rules(engine, {variant.text, {}}, visit_variant);
  };

  std::set<std::pair<std::string, std::string>> in_book;
  read_rules(engine, book, [&](const Rule& rule) {
    if (!rule.name.empty()) in_book.insert(key(rule));
  });
  std::set<std::pair<std::string, std::string>> replaced;
  read_variants([&](const Rule& rule) {
    if (in_book.contains(key(rule))) {
      replaced.insert(key(rule));
    } else {
      visit(rule);
    }
  });
  read_rules(engine, book, [&](const Rule& rule) {
    if (!replaced.contains(key(rule))) return visit(rule);
    read_variants([&](const Rule& replacement) {
      if (key(replacement) == key(rule)) visit(replacement);
    });
  });
}

void add_rules_as_facts(prolog::Engine& engine, const RuleBook& book, const Variants& variants) {
  read_rules(engine, book, variants, [&](const Rule& rule) {
    engine.add_clause(engine.compound("rule", {rule.head, engine.atom(rule.name), rule.body}));
  });
}

std::string in_words(std::string_view prolog_error) try {
  prolog::Engine engine;
  const prolog::Term ball = engine.parse(prolog_error);
  const prolog::Term text = engine.variable();
  if (!ball.is("error", 2) || !engine.solve(engine.compound("message_to_string", {ball, text}))) {
    return std::string(prolog_error);
  }
  return std::string(text.name());
} catch (const prolog::Error&) {
  return std::string(prolog_error);
}

Failure variant_failure(std::string_view prolog_error) {
  return Failure(
      {.code = Code::BadVariant,
       .message = "a variant's rule raised an error: " + in_words(prolog_error).substr(0, 300)});
}

std::string predicate_of(const Rule& rule) {
  return std::string(rule.head.name()) + "/" + std::to_string(rule.head.arity());
}

RuleBook typing_rules(Edition edition) {
  const std::string name = "aps" + std::string(name_of(edition)) + ".pl";
  return {embedded::find(typer_files(), name).value(), typer_files()};
}

embedded::Files typer_files() { return embedded::typer_prolog(); }

}  // namespace aps
