#include "typer/node_types.h"

#include "prolog/engine.h"
#include "typer/rule_file.h"
#include "typer/term.h"

namespace aps {
namespace {

void load_lenient_typer(prolog::Engine& engine, Edition edition) {
  const RuleBook rules = typing_rules(edition);
  read_rules(engine, rules, [&](const Rule& rule) {
    engine.add_clause(engine.compound(":-", {rule.head, rule.body}));
  });
  add_rules_as_facts(engine, rules, {});
  for (const char* file : {"blame.pl", "node_types.pl"}) {
    engine.consult(embedded::find(typer_files(), file).value(), file);
  }
}

// The type of a declaration belongs to the name that it declares.
std::uint32_t bearer_of_type(const Node& node) {
  const auto* declaration = dynamic_cast<const Command*>(&node);
  return declaration != nullptr ? declared_by(*declaration)->id : node.id;
}

}  // namespace

std::vector<std::string> node_types(const Program& program, std::size_t longest) {
  prolog::Engine engine;
  load_lenient_typer(engine, program.edition);
  std::vector<std::string> types(program.node_count());
  const prolog::Term notes = engine.variable();
  if (!engine.solve(engine.compound("node_types", {to_term(program, engine), notes}))) return types;

  for (prolog::Term rest = notes; rest.is_compound(); rest = rest.argument(1)) {
    const auto origin = engine.origin(rest.argument(0).argument(0));
    const prolog::Term type = rest.argument(0).argument(1);
    if (origin && !type.is_variable()) {
      types[bearer_of_type(program.node(*origin))] = type_text(type, longest);
    }
  }
  // The name after CALL is no node of the term, so it takes the type of its declaration.
  for (std::uint32_t id = 0; id < program.node_count(); ++id) {
    const auto* name = dynamic_cast<const Name*>(&program.node(id));
    if (name != nullptr && name->binding != nullptr && types[id].empty()) {
      types[id] = types[name->binding->id];
    }
  }
  return types;
}

}  // namespace aps
