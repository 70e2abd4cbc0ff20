// The messages that end a run from outside the program: its limits, and its output.
#pragma once

#include <cstddef>

#include "frontend/diagnostic.h"

namespace aps {

Diagnostic recursion_limit_reached();
Diagnostic memory_limit_reached(std::size_t limit_bytes);
Diagnostic time_limit_reached(double seconds);
Diagnostic output_not_written();
Diagnostic internal_error();

}  // namespace aps
