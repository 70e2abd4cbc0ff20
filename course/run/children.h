// Does pieces of work in copies of this process, several at once.
//
// The run-time library meets a limit by ending the process, so whatever may meet one needs a
// process of its own. A fork with no exec keeps that cheap.
#pragma once

#include <cstddef>
#include <functional>

#include "course/run/outcome.h"

namespace aps::run {

struct Limits {
  double seconds = 10;  // of real time; 0 for none
  std::size_t memory_bytes = std::size_t{2} << 30U;
  std::size_t output_bytes = std::size_t{16} << 20U;
  unsigned processes = 0;  // at once; 0 for one to each processor
};

using Work = std::function<Outcome(std::size_t index)>;
using Completed = std::function<void(std::size_t index, Outcome outcome)>;

// Calls `work` in a child for each index below `count`, and `completed` here as each ends.
// An outcome's output is what the child echoed, then the output that `work` returned.
//
// A child does up to `pieces_per_child` in turn, which saves on forks and page faults. If it
// crashes or runs out of memory on any but its first, that piece is done again by a new child.
//
// The caller has one thread, runs on the large stack, and has itself echoed nothing. Throws
// std::system_error if the system gives no process.
void run_in_children(std::size_t count, const Limits& limits, const Work& work,
                     const Completed& completed, std::size_t pieces_per_child = 1);

}  // namespace aps::run
