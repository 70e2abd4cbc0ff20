// Code that runs once takes longer to optimise than to run, so a large program is searched for
// the code that may run many times.
#include "codegen/batches.h"

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <utility>

namespace aps::codegen {
namespace {

// Up to this size, which few programs written by hand exceed, everything is optimised.
constexpr std::size_t most_ordinary_nodes = 4000;
constexpr std::size_t nodes_per_batch = 15'000;
// The most that is optimised of one program: some seconds' work.
constexpr std::size_t most_optimised_nodes = 30'000;

enum class Frequency : std::uint8_t { Never, Seldom, Often };
using Frequencies = std::unordered_map<const FunctionPlan*, Frequency>;

bool is_large(const Plan& plan) { return plan.total_nodes > nodes_per_batch; }

// Follows the uses of functions from the top level. Each is visited at most twice.
Frequencies estimate_frequencies(const Plan& plan) {
  Frequencies frequencies{{&plan.top_level(), Frequency::Seldom}};
  std::vector pending{&plan.top_level()};
  while (!pending.empty()) {
    const FunctionPlan* user = pending.back();
    pending.pop_back();
    for (const auto [used, in_loop] : user->uses) {
      const bool repeats = in_loop || used->escapes || used->function->recursive;
      const Frequency frequency = repeats ? Frequency::Often : frequencies[user];
      if (frequency <= frequencies[used]) continue;
      frequencies[used] = frequency;
      pending.push_back(used);
    }
  }
  return frequencies;
}

// The smallest routines come first, so that one enormous loop does not crowd out all the others.
void keep_within_budget(std::vector<Routine>& routines) {
  std::vector<Routine*> candidates;
  for (Routine& routine : routines) {
    if (routine.is_optimised) candidates.push_back(&routine);
  }
  const auto is_smaller = [](const Routine* left, const Routine* right) {
    return std::pair(left->extent().nodes, left) < std::pair(right->extent().nodes, right);
  };
  std::ranges::sort(candidates, is_smaller);
  std::size_t spent = 0;
  for (Routine* routine : candidates) {
    // A node costs the optimiser more for each loop around it.
    spent += routine->extent().nodes * std::max<std::size_t>(routine->extent().loop_depth, 1);
    routine->is_optimised = spent <= most_optimised_nodes;
  }
}

std::vector<Routine> routines_of(const Plan& plan) {
  Frequencies frequencies = estimate_frequencies(plan);
  std::vector<Routine> routines;
  const auto add = [&](const FunctionPlan& function, const Piece* piece) {
    const Frequency frequency = frequencies[&function];
    if (is_large(plan) && frequency == Frequency::Never) return;
    Routine& routine = routines.emplace_back(Routine{.function = &function, .piece = piece});
    const bool is_ordinary = plan.total_nodes <= most_ordinary_nodes && !function.is_cut;
    routine.is_optimised = is_ordinary || frequency == Frequency::Often ||
                           routine.extent().loop_depth > 0 || (piece != nullptr && piece->in_loop);
  };
  for (const FunctionPlan& function : plan.functions) {
    if (&function != &plan.top_level()) add(function, nullptr);
  }
  for (const Piece& piece : plan.pieces) add(*piece.owner, &piece);
  add(plan.top_level(), nullptr);
  keep_within_budget(routines);
  return routines;
}

}  // namespace

Batch whole_program(const Plan& plan) {
  return {.routines = routines_of(plan), .is_whole_program = true};
}

std::vector<Batch> bounded_batches(const Plan& plan) {
  if (!is_large(plan)) return {whole_program(plan)};
  Batch optimised;  // together, so that one routine can be inlined into another
  std::vector<Batch> batches;
  std::size_t nodes = nodes_per_batch;
  for (const Routine& routine : routines_of(plan)) {
    if (routine.is_optimised) {
      optimised.routines.push_back(routine);
      continue;
    }
    if (nodes >= nodes_per_batch) {
      batches.emplace_back();
      nodes = 0;
    }
    batches.back().routines.push_back(routine);
    nodes += routine.extent().nodes;
  }
  if (!optimised.routines.empty()) batches.push_back(optimised);
  return batches;
}

}  // namespace aps::codegen
