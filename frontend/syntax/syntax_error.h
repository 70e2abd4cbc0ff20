// The message for a text that the grammar refuses.
#pragma once

#include "frontend/diagnostic.h"
#include "frontend/source.h"

namespace aps {

// `token` is the first that fits no rule; it is empty at the end of the text.
Diagnostic explain_syntax_error(const Source& source, Range token);

}  // namespace aps
