// Hands a request to formal/5, and turns what comes back into a derivation or a diagnostic.
#include "course/formal/formal.h"

#include <utility>

#include "course/formal/symbols.h"
#include "embedded/course_files.h"
#include "frontend/diagnostic.h"
#include "prolog/engine.h"

namespace aps::formal {
namespace {

using prolog::Term;

std::vector<Term> items_of(Term list) { return list.elements().value_or(std::vector<Term>{}); }

Term task_term(prolog::Engine& engine, const Request& request) {
  switch (request.task) {
    case Request::Task::Search: return engine.compound("search", {engine.string(request.subject)});
    case Request::Task::Apply: return engine.compound("apply", {engine.atom(request.subject)});
    case Request::Task::Run: return engine.compound("run", {engine.string(request.subject)});
    case Request::Task::List: break;
  }
  return engine.atom("list");
}

// Without recursion, since a long run makes a tree as deep as it has steps.
std::vector<derive::Node> nodes_in_preorder(Term tree) {
  std::vector<derive::Node> nodes;
  std::vector<std::pair<Term, derive::NodeIndex>> pending{{tree, 0}};
  while (!pending.empty()) {
    const auto [term, parent] = pending.back();
    pending.pop_back();
    const auto index = static_cast<derive::NodeIndex>(nodes.size());
    if (index > 0) nodes[parent].premises.push_back(index);
    derive::Node& node = nodes.emplace_back();
    node.side_condition = term.is("if", 1);
    const Term text = term.argument(node.side_condition ? 0 : 1);
    node.judgement = formula_of(text.name());
    if (node.side_condition) continue;
    node.rule = term.argument(0).name();
    for (auto children = items_of(term.argument(2)); !children.empty(); children.pop_back()) {
      pending.emplace_back(children.back(), index);
    }
  }
  return nodes;
}

Range character_at(const Source& system, std::int64_t line_number, std::int64_t column) {
  const Range line = system.line(static_cast<std::uint32_t>(line_number));
  Range character{line.begin, line.begin};
  for (; column > 0 && character.end < line.end; --column) {
    character.begin = character.end++;
    while (character.end < line.end && is_utf8_continuation(system.text()[character.end])) {
      ++character.end;
    }
  }
  return character;
}

Outcome fault_outcome(const Source& system, Term place, std::string message) {
  const std::int64_t line = place.argument(0).integer().value_or(0);
  if (line == 0) return {Outcome::Kind::BadRequest, std::move(message)};
  const Range range = character_at(system, line, place.argument(1).integer().value_or(1));
  throw Failure(
      {.code = Code::UnexpectedToken, .message = std::move(message), .primary = Label{range, ""}});
}

Outcome outcome_of(const Source& system, Term result) {
  const Term first = result.argument(0);
  if (result.is("no", 1)) return {Outcome::Kind::NoProof, std::string(first.name())};
  if (result.is("cut", 1)) return {Outcome::Kind::Cut, std::string(first.name())};
  if (result.is("fault", 2)) {
    return fault_outcome(system, first, std::string(result.argument(1).name()));
  }
  Outcome outcome;
  if (result.is("rules", 1)) {
    outcome.kind = Outcome::Kind::Rules;
    for (const Term name : items_of(first)) outcome.text.append(name.name()).push_back('\n');
    return outcome;
  }
  outcome.derivation.title = "Derivation in " + system.name();
  outcome.derivation.source = system.text();
  outcome.derivation.nodes = nodes_in_preorder(first);
  return outcome;
}

}  // namespace

Outcome answer(const Source& system, const Request& request, std::size_t memory_limit) {
  prolog::Engine engine(memory_limit);
  for (const embedded::File& file : embedded::course_files()) {
    if (file.name.starts_with("formal/")) engine.consult(file.contents, file.name);
  }
  std::vector<Term> lines;
  lines.reserve(system.line_count());
  for (std::uint32_t number = 1; number <= system.line_count(); ++number) {
    lines.push_back(engine.string(system.text(system.line(number))));
  }
  std::vector<Term> givens;
  givens.reserve(request.givens.size());
  for (const std::string& given : request.givens) givens.push_back(engine.string(given));

  const Term result = engine.variable();
  const Term bound = engine.integer(static_cast<std::int64_t>(request.bound));
  if (!engine.solve(engine.compound("formal", {engine.list(lines), task_term(engine, request),
                                               engine.list(givens), bound, result}))) {
    throw std::logic_error("formal/5 gave no outcome");
  }
  return outcome_of(system, result);
}

}  // namespace aps::formal
