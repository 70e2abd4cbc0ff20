#include "frontend/stops.h"

#include <fmt/core.h>

namespace aps {

Diagnostic recursion_limit_reached() {
  return {.code = Code::RecursionLimit,
          .message = "the recursion is too deep",
          .hint =
              "check that every recursive call comes closer to a case that stops; if it does, "
              "raise --max-memory"};
}

Diagnostic memory_limit_reached(std::size_t limit_bytes) {
  return {.code = Code::MemoryLimit,
          .message = fmt::format("more than {} MiB of memory is needed", limit_bytes >> 20U),
          .hint = "check the lengths given to `alloc`, or raise --max-memory"};
}

Diagnostic time_limit_reached(double seconds) {
  return {.code = Code::TimeLimit,
          .message = fmt::format("still running after {} s", seconds),
          .hint = "look for a loop that never ends, or raise --timeout"};
}

Diagnostic output_not_written() {
  return {.code = Code::CannotWrite,
          .message = "cannot write the output",
          .hint = "check that the disk is not full"};
}

Diagnostic internal_error() {
  return {.code = Code::InternalError,
          .message = "aps has met a bug of its own",
          .hint = "please report it, with the program and the command"};
}

}  // namespace aps
