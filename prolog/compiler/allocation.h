// The second pass of the compiler: where each variable of a clause is kept.
//
// A chunk is a stretch of steps over which registers survive: a call, or backtracking into a
// branch, ends it. A variable met in one chunk only gets a register; the others, a frame slot.
#pragma once

#include <optional>
#include <unordered_map>

#include "prolog/compiler/steps.h"

namespace prolog {

struct Variable {
  std::size_t chunk = 0;  // of its first occurrence
  std::size_t last_step = 0;
  std::size_t occurrences = 0;
  bool is_permanent = false;
  std::optional<Place> place;
  bool has_value = false;  // on the path being compiled
};

struct Allocation {
  struct StepFacts {
    std::size_t chunk = 0;
    std::size_t join = 0;  // for a Fork or Branch, the step that closes it
    std::vector<Variable*> variables;
  };

  Allocation(Store& store, const std::vector<Step>& steps);

  std::unordered_map<Cell, Variable> variables;
  std::vector<StepFacts> facts;
  std::size_t slots = 0;
  std::size_t registers = 0;  // those from here up are free for scratch values
  bool has_frame = false;

 private:
  void find_chunks(const std::vector<Step>& steps);
  void keep_in_argument_registers(Store& store, const std::vector<Step>& steps);
};

}  // namespace prolog
