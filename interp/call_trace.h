// The calls under way when a run-time error happens.
#pragma once

#include "frontend/diagnostic.h"
#include "interp/values.h"

namespace aps::interp {

// Adds a note for each of the innermost few. A tail call has replaced the call that made it.
void add_call_trace(Diagnostic& diagnostic, const Frame& innermost, const Source& source);

}  // namespace aps::interp
