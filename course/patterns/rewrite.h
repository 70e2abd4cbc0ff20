// Rewrites a program by a pattern and a template, unless that would break it.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

#include "course/patterns/pattern.h"

namespace aps::patterns {

// The result captures a name, does not parse, or no longer type-checks.
struct RewriteRefused : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Throws BadPattern if the template has a hole that the pattern does not bind.
void check_template(const Pattern& pattern, const Pattern& replacement);

// Nothing if the pattern matches nowhere. Throws BadPattern, RewriteRefused or Failure.
std::optional<std::string> rewrite(Program program, const Pattern& pattern,
                                   const Pattern& replacement, Dialect dialect,
                                   std::size_t memory_limit);

}  // namespace aps::patterns
