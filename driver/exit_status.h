// How the process ends. Scripts depend on these numbers.
#pragma once

#include <cstdint>

#include "frontend/diagnostic.h"

namespace aps::driver {

enum class Exit : std::uint8_t {
  Success = 0,
  Failed = 1,  // a run-time error; or a test failed, a difference was found, nothing matched
  Usage = 2,   // also a file that cannot be read or written
  Syntax = 3,
  Type = 4,
  Limit = 5,
  Bug = 70,
};

constexpr Exit exit_for(Category category) {
  switch (category) {
    case Category::RunTime: return Exit::Failed;
    case Category::Usage: return Exit::Usage;
    case Category::Syntax: return Exit::Syntax;
    case Category::Type:
    case Category::Warning: return Exit::Type;  // a warning stops a program with --strict only
    case Category::Limit: return Exit::Limit;
    case Category::Note: return Exit::Success;
    case Category::Bug: break;
  }
  return Exit::Bug;
}

}  // namespace aps::driver
