// The rules that a suite never uses.
#include <fmt/core.h>

#include <set>
#include <sstream>

#include "course/derive/prover.h"
#include "course/report/escape.h"
#include "course/suite/specimen.h"

namespace aps::suite {
namespace {

std::string rule_lines(const std::set<std::string>& rules, Edition edition,
                       derive::Semantics semantics) {
  const std::string_view kind = semantics == derive::Semantics::Typing ? "typing" : "evaluation";
  std::string lines;
  for (const std::string& rule : rules) {
    lines += fmt::format("{} {} rule {}\n", name_of(edition), kind, rule);
  }
  return lines;
}

run::Outcome rules_reached(const Specimen& specimen) {
  run::Outcome outcome;
  for (const auto semantics : {derive::Semantics::Typing, derive::Semantics::Evaluation}) {
    outcome.output += rule_lines(
        derive::rules_used(specimen.program, semantics, specimen.trial->job.semantics.variants),
        specimen.program.edition, semantics);
    if (specimen.expectation.ending == "type") break;
  }
  return outcome;
}

// The editions share their evaluation rules, but a 2018 program cannot write `adr`, nor a primitive
// as a value.
std::set<std::string> reachable_rules(Edition edition, derive::Semantics semantics,
                                      const Variants& variants) {
  std::set<std::string> names = derive::rule_names(edition, semantics, variants);
  if (edition == Edition::Of2018 && semantics == derive::Semantics::Evaluation) {
    for (const char* name : {"REF", "PRIMV", "APPP"}) names.erase(name);
  }
  return names;
}

std::set<std::string> every_rule(const std::vector<Specimen>& specimens) {
  std::set<Edition> editions;
  for (const Specimen& specimen : specimens) editions.insert(specimen.program.edition);
  const Variants& variants = specimens.front().trial->job.semantics.variants;
  std::set<std::string> rules;
  for (const Edition edition : editions) {
    for (const auto semantics : {derive::Semantics::Typing, derive::Semantics::Evaluation}) {
      std::istringstream lines(
          rule_lines(reachable_rules(edition, semantics, variants), edition, semantics));
      for (std::string line; std::getline(lines, line);) rules.insert(line);
    }
  }
  return rules;
}

}  // namespace

Adequacy measure_coverage(const std::vector<Trial>& trials, const run::Limits& limits,
                          const Progress& progress) {
  const std::vector<Specimen> specimens = specimens_of(trials);
  if (specimens.empty()) return nothing_to_measure("coverage");
  std::set<std::string> unused = every_rule(specimens);
  const std::size_t total = unused.size();
  std::string text;
  std::size_t done = 0;
  run::run_in_children(
      specimens.size(), limits,
      [&](std::size_t index) {
        return unused.empty() ? run::Outcome{} : rules_reached(specimens[index]);
      },
      [&](std::size_t index, const run::Outcome& outcome) {
        std::istringstream lines(outcome.output);
        for (std::string line; std::getline(lines, line);) unused.erase(line);
        if (outcome.error) {
          text += fmt::format("not traced: {}: {}\n",
                              report::printable_line(specimens[index].trial->test.program.string()),
                              outcome.message);
        }
        progress(++done, specimens.size());
      });
  for (const std::string& rule : unused) text += fmt::format("never used: {}\n", rule);
  return {fmt::format("{}coverage: {} of {} rules used\n", text, total - unused.size(), total),
          unused.empty()};
}

}  // namespace aps::suite
