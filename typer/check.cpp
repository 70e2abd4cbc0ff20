#include "typer/check.h"

#include <new>
#include <string>
#include <vector>

#include "frontend/diagnostic.h"
#include "typer/blame.h"
#include "typer/rule_file.h"
#include "typer/term.h"

namespace aps {
namespace {

using prolog::Term;

std::string_view typer_file(std::string_view name) {
  return embedded::find(typer_files(), name).value();
}

// Loads the rules, with observe.pl in front of those that type an expression.
void load_observed(prolog::Engine& engine, const RuleBook& rules, const Variants& variants) {
  read_rules(engine, rules, variants, [&](const Rule& rule) {
    Term head = rule.head;
    if (head.is("expr", 3) || head.is("lval", 3)) {
      head = engine.compound(std::string(head.name()) + "_rule",
                             {head.argument(0), head.argument(1), head.argument(2)});
    }
    engine.add_clause(engine.compound(":-", {head, rule.body}));
  });
  engine.consult(typer_file("observe.pl"), "observe.pl");
}

Sort sort_of_term(Term type) {
  if (type.is("int", 0)) return Sort::Int;
  if (type.is("bool", 0)) return Sort::Bool;
  if (type.is("void", 0)) return Sort::Void;
  if (type.is("vec", 1)) return Sort::Vector;
  return type.is("arrow", 2) ? Sort::Function : Sort::Open;
}

std::vector<CheckedProgram::Typing> by_node(Term noted, const Program& program,
                                            const prolog::Engine& engine) {
  std::vector<CheckedProgram::Typing> typings(program.node_count());
  for (Term rest = noted; rest.is_compound(); rest = rest.argument(1)) {
    const Term pair = rest.argument(0);
    const auto node = engine.origin(pair.argument(0));
    if (!node) continue;
    CheckedProgram::Typing& typing = typings[*node];
    typing.sort = sort_of_term(pair.argument(1));
    if (typing.sort == Sort::Vector) typing.element = sort_of_term(pair.argument(1).argument(0));
  }
  return typings;
}

}  // namespace

CheckedProgram check_types(Program program, std::size_t memory_limit,
                           const Variants& variants) try {
  const RuleBook rules = typing_rules(program.edition);
  prolog::Engine engine(memory_limit);
  load_observed(engine, rules, variants);
  const Term term = to_term(program, engine);
  const Term noted = engine.variable();
  if (!engine.solve(engine.compound("typings", {term, noted}))) {
    add_rules_as_facts(engine, rules, variants);
    engine.consult(typer_file("blame.pl"), "blame.pl");
    throw Failure(blame(program, term, engine));
  }
  std::vector<CheckedProgram::Typing> typings = by_node(noted, program, engine);
  return {std::move(program), std::move(typings)};
} catch (const prolog::Error& error) {
  if (error.kind() == prolog::Error::Kind::Resource) throw std::bad_alloc();
  if (!variants.empty()) throw variant_failure(error.what());
  throw;
}

}  // namespace aps
