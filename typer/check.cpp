#include "typer/check.h"

#include <new>
#include <string>
#include <vector>

#include "frontend/diagnostic.h"
#include "typer/blame.h"
#include "typer/prepared_typer.h"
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

[[noreturn]] void rethrow_typing_error(const prolog::Error& error, bool has_variants) {
  if (error.kind() == prolog::Error::Kind::Resource) throw std::bad_alloc();
  if (has_variants) throw variant_failure(error.what());
  throw error;
}

}  // namespace

PreparedTyper::PreparedTyper(Edition edition, std::size_t memory_limit,
                             const Variants& variants) try
    : engine_(memory_limit), rules_(typing_rules(edition)), variants_(variants) {
  load_observed(engine_, rules_, variants_);
} catch (const prolog::Error& error) {
  rethrow_typing_error(error, !variants.empty());
}

CheckedProgram PreparedTyper::check(Program program) try {
  const prolog::Engine::Scope scope(engine_);
  const Term term = to_term(program, engine_);
  const Term noted = engine_.variable();
  if (!engine_.solve(engine_.compound("typings", {term, noted}))) {
    if (!std::exchange(can_blame_, true)) {
      add_rules_as_facts(engine_, rules_, variants_);
      engine_.consult(typer_file("blame.pl"), "blame.pl");
    }
    throw Failure(blame(program, term, engine_));
  }
  std::vector<CheckedProgram::Typing> typings = by_node(noted, program, engine_);
  return {std::move(program), std::move(typings)};
} catch (const prolog::Error& error) {
  rethrow_typing_error(error, !variants_.empty());
}

CheckedProgram check_types(Program program, std::size_t memory_limit, const Variants& variants) {
  PreparedTyper typer(program.edition, memory_limit, variants);
  return typer.check(std::move(program));
}

}  // namespace aps
