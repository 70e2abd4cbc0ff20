// The message for a text that the grammar refuses.
#pragma once

#include "frontend/diagnostic.h"
#include "frontend/syntax/stop.h"

namespace aps {

Diagnostic explain_syntax_error(const Stop& stop);

}  // namespace aps
