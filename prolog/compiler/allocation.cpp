// Register and slot allocation.
#include "prolog/compiler/allocation.h"

#include <utility>

#include "prolog/machine/store.h"

namespace prolog {

namespace {

// Calls `visit` on each occurrence of a variable.
template <typename Visit>
void for_each_occurrence(const Store& store, Cell term, Visit visit) {
  std::vector<Cell> pending{term};
  while (!pending.empty()) {
    const Cell next = dereference(pending.back());
    pending.pop_back();
    if (is_variable(next)) {
      visit(next);
    } else if (is_compound(next) && !store.is_constant(next)) {
      pending.insert(pending.end(), arguments_of(next), arguments_of(next) + arity_of(next));
    }
  }
}

bool is_call(const Step& step) {
  return step.kind == Step::Kind::Call || step.kind == Step::Kind::LastCall;
}

// Whether loading the arguments of `goal`, from left to right, overwrites register `position`
// while `variable`, kept there, is still needed.
bool overwrites_too_soon(const Store& store, Cell goal, std::size_t position, Cell variable) {
  if (position >= arity_of(goal) || argument(goal, position) == variable) return false;
  bool needed = false;
  for (std::size_t index = position; index < arity_of(goal); ++index) {
    for_each_occurrence(store, argument(goal, index),
                        [&](Cell found) { needed = needed || found == variable; });
  }
  return needed;
}

}  // namespace

Allocation::Allocation(Store& store, const std::vector<Step>& steps) : facts(steps.size()) {
  find_chunks(steps);
  for (std::size_t index = 0; index < steps.size(); ++index) {
    StepFacts& here = facts[index];
    if (index == 0 || is_call(steps[index])) {
      registers = std::max(registers, arity_of(steps[index].term));
    }
    for_each_occurrence(store, steps[index].term, [&](Cell cell) {
      Variable& variable = variables[cell];
      if (variable.occurrences++ == 0) variable.chunk = here.chunk;
      variable.is_permanent = variable.is_permanent || variable.chunk != here.chunk;
      variable.last_step = index;
      here.variables.push_back(&variable);
    });
  }
  keep_in_argument_registers(store, steps);
  for (const StepFacts& here : facts) {
    for (Variable* variable : here.variables) {
      if (variable->place) continue;
      variable->place = variable->is_permanent ? in_frame(slots++) : in_register(registers++);
    }
  }
  has_frame = has_frame || slots > 0;
}

void Allocation::find_chunks(const std::vector<Step>& steps) {
  std::vector<std::size_t> open;
  std::size_t chunk = 0;
  std::size_t newest = 0;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    facts[index].chunk = chunk;
    const Step::Kind kind = steps[index].kind;
    has_frame = has_frame || kind == Step::Kind::Call || kind == Step::Kind::Fork;
    if (kind == Step::Kind::Call) {
      chunk = ++newest;
    } else if (kind == Step::Kind::Fork || kind == Step::Kind::Branch) {
      open.push_back(index);
    } else if (kind == Step::Kind::Else) {
      chunk = steps[open.back()].kind == Step::Kind::Fork ? ++newest : facts[open.back()].chunk;
      facts[open.back()].join = index;
    } else if (kind == Step::Kind::Join) {
      const std::size_t end_of_first_branch = std::exchange(facts[open.back()].join, index);
      if (facts[end_of_first_branch].chunk != chunk) chunk = ++newest;
      open.pop_back();
    }
  }
}

// Saves moves: a variable of the head stays in the register where it arrives, or is read straight
// into the one where the first call wants it, provided that nothing overwrites it too soon.
void Allocation::keep_in_argument_registers(Store& store, const std::vector<Step>& steps) {
  constexpr std::size_t most_arguments = 16;
  const Cell head = steps.front().term;
  std::vector<Cell> calls;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (is_call(steps[index]) && facts[index].chunk == 0) calls.push_back(steps[index].term);
  }
  std::array<bool, most_arguments> taken{};
  std::unordered_map<Cell, bool> met;
  const auto try_place = [&](Cell cell, std::size_t position) {
    Variable& variable = variables[cell];
    const auto conflicts = [&](Cell goal) {
      return overwrites_too_soon(store, goal, position, cell);
    };
    if (variable.is_permanent || variable.place || taken[position] ||
        std::any_of(calls.begin(), calls.end(), conflicts)) {
      return;
    }
    variable.place = in_register(position);
    taken[position] = true;
  };
  for (std::size_t position = 0; position < std::min(arity_of(head), most_arguments); ++position) {
    const Cell parameter = argument(head, position);
    for_each_occurrence(store, parameter, [&](Cell cell) {
      if (std::exchange(met[cell], true)) return;
      if (cell == parameter) return try_place(cell, position);
      // The registers up to this one have been read by the time that the variable gets its value.
      for (std::size_t wanted = 0; wanted <= position && !calls.empty(); ++wanted) {
        if (wanted < arity_of(calls.front()) && argument(calls.front(), wanted) == cell) {
          try_place(cell, wanted);
        }
      }
    });
  }
}

}  // namespace prolog
