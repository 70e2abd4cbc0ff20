// The variants of the semantics that a suite fails to catch.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "course/suite/specimen.h"
#include "interp/variants.h"

namespace aps::suite {
namespace {

// These variants give one edition the behaviour that the other has already.
bool restates_edition(std::string_view variant, Edition edition) {
  if (edition == Edition::Of2018) return variant == "strict-logic" || variant == "lvalue-first";
  return variant == "short-circuit" || variant == "value-first";
}

constexpr std::uint64_t mutant_step_limit = 500'000;
// A mutant that runs out of steps is caught only if the standard rules need this many times fewer.
constexpr std::uint64_t mutant_slowdown = 10;
constexpr std::size_t mutant_tests_per_round = 4;

struct Mutant {
  Variants variants;
  std::vector<const Specimen*> candidates;
  std::size_t tried = 0;
  std::size_t unjudged = 0;
  const Specimen* catcher = nullptr;

  bool is_settled() const { return catcher != nullptr || tried == candidates.size(); }
};

// Its output is not empty if the test catches the mutant, and it has an error if that is unknown.
run::Outcome confront(const Mutant& mutant, const Specimen& specimen, std::size_t memory_bytes) {
  const run::Job& standard = specimen.trial->job;
  run::Job varied = standard;
  varied.semantics.variants = mutant.variants;
  const run::Outcome outcome = run::run_by_rules(varied, mutant_step_limit, memory_bytes);
  if (meets(outcome, specimen.expectation)) return {};
  const bool caught =
      is_result(outcome) ||
      (outcome.is(Category::Limit) &&
       meets(run::run_by_rules(standard, mutant_step_limit / mutant_slowdown, memory_bytes),
             specimen.expectation));
  return caught ? run::Outcome{.output = "caught"} : run::Outcome{.error = outcome.error};
}

std::vector<Mutant> mutants_for(const std::vector<Specimen>& specimens) {
  std::vector<Mutant> mutants;
  for (const std::string& name : interp::shipped_variants()) {
    Mutant& mutant = mutants.emplace_back();
    mutant.variants = interp::load_variants({name});
    for (const Specimen& specimen : specimens) {
      if (!restates_edition(name, specimen.program.edition)) mutant.candidates.push_back(&specimen);
    }
    // A longer program has more chances to meet the difference.
    std::ranges::stable_sort(mutant.candidates, std::greater{},
                             [](const Specimen* one) { return one->program.node_count(); });
  }
  return mutants;
}

// Gives a few more tests to each mutant that is not settled.
void play_round(std::vector<Mutant>& mutants, const run::Limits& limits) {
  std::vector<std::pair<Mutant*, const Specimen*>> bouts;
  for (Mutant& mutant : mutants) {
    for (std::size_t count = 0; count < mutant_tests_per_round && !mutant.is_settled(); ++count) {
      bouts.emplace_back(&mutant, mutant.candidates[mutant.tried++]);
    }
  }
  std::map<std::size_t, run::Outcome> outcomes;  // in order, so that the report is reproducible
  run::run_in_children(
      bouts.size(), limits,
      [&](std::size_t index) {
        return confront(*bouts[index].first, *bouts[index].second, limits.memory_bytes);
      },
      [&](std::size_t index, run::Outcome outcome) { outcomes[index] = std::move(outcome); });
  for (const auto& [index, outcome] : outcomes) {
    const auto [mutant, specimen] = bouts[index];
    if (outcome.error) {
      ++mutant->unjudged;
    } else if (!outcome.output.empty() && mutant->catcher == nullptr) {
      mutant->catcher = specimen;
    }
  }
}

Adequacy report_on_mutants(const std::vector<Mutant>& mutants) {
  std::string text;
  std::size_t caught = 0;
  std::size_t missed = 0;
  for (const Mutant& mutant : mutants) {
    const std::string& name = mutant.variants.front().name;
    if (mutant.catcher != nullptr) {
      ++caught;
    } else if (mutant.candidates.empty()) {
      text += fmt::format("left out: {}, which alters none of the suite's editions\n", name);
    } else {
      ++missed;
      text += fmt::format("not caught: {}", name);
      if (mutant.unjudged > 0)
        text += fmt::format(" (tests too long to judge: {})", mutant.unjudged);
      text += '\n';
    }
  }
  return {fmt::format("{}mutants: {} of {} variants caught\n", text, caught, caught + missed),
          missed == 0};
}

}  // namespace

Adequacy try_mutants(const std::vector<Trial>& trials, const run::Limits& limits,
                     const Progress& progress) {
  const std::vector<Specimen> specimens = specimens_of(trials);
  if (specimens.empty()) return nothing_to_measure("mutants");
  std::vector<Mutant> mutants = mutants_for(specimens);
  while (!std::ranges::all_of(mutants, &Mutant::is_settled)) {
    play_round(mutants, limits);
    progress(static_cast<std::size_t>(std::ranges::count_if(mutants, &Mutant::is_settled)),
             mutants.size());
  }
  return report_on_mutants(mutants);
}

}  // namespace aps::suite
