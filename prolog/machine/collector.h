// The garbage collector of the heap.
#pragma once

#include <span>

#include "prolog/machine/stacks.h"

namespace prolog {

struct Roots {
  std::span<Cell> registers;
  Frame* frame;
  const Word* continuation;
  Choice* choice;
  // The choice at which the running goal began. Nothing older is moved or freed, which is why the
  // host may hold terms without telling anyone.
  Choice* barrier;
};

void collect_garbage(Store& store, const Roots& roots);

}  // namespace prolog
