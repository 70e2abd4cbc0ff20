// Reads files of named rules. A rule is a clause, and its name opens the comment just above it:
//
//   % (NUM) A number is an integer.
//   expr(_, num(_), int).
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cmake/embedded_file.h"
#include "frontend/diagnostic.h"
#include "frontend/dialect.h"
#include "prolog/engine.h"

namespace aps {

struct Rule {
  // Empty for a clause that only helps the rules. A list, as in "IF0, IF1, IF2", marks the premises
  // that those rules share; what follows a hyphen, as in "PRIM-AND", tells two clauses of one
  // apart.
  std::string_view name;
  prolog::Term head;
  prolog::Term body;  // `true` for a fact
};

// The terms last for the call only.
using RuleVisitor = std::function<void(const Rule&)>;

// The typing rules, or the evaluation rules, of one edition.
struct RuleBook {
  std::string_view text;
  embedded::Files files;  // among which `:- include(NAME)` looks
};

// A file of rules that changes a rule book.
struct Variant {
  std::string name;
  std::string text;
};
using Variants = std::vector<Variant>;

// Visits each clause in order, and runs the directives.
void read_rules(prolog::Engine& engine, const RuleBook& book, const RuleVisitor& visit);

// The same for the book as the variants change it. A variant's clause takes the place of the rules
// that have its name and its predicate. If there is none, it comes before all of the book's.
void read_rules(prolog::Engine& engine, const RuleBook& book, const Variants& variants,
                const RuleVisitor& visit);

// Adds those clauses as facts rule(Head, Name, Body), for a Prolog program to interpret.
void add_rules_as_facts(prolog::Engine& engine, const RuleBook& book, const Variants& variants);

// The text of a prolog::Error as a sentence, where it is one of the standard errors.
std::string in_words(std::string_view prolog_error);

// What to throw when a variant makes Prolog raise an error.
Failure variant_failure(std::string_view prolog_error);

// "expr/3"
std::string predicate_of(const Rule& rule);

RuleBook typing_rules(Edition edition);

// The typing rules and their helpers, as they are in typer/.
embedded::Files typer_files();

}  // namespace aps
