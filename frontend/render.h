// Diagnostics as the user sees them.
#pragma once

#include <string>

#include "frontend/diagnostic.h"
#include "frontend/source.h"

namespace aps {

// `FILE:LINE:COL: error: message [code]`, then the marked source lines, the notes and the hint.
std::string render_text(const Diagnostic& diagnostic, const Source& source, bool colour);

// One JSON object, on one line that ends in a newline.
std::string render_json(const Diagnostic& diagnostic, const Source& source);

}  // namespace aps
