// The language server: JSON-RPC, and the methods of the Language Server Protocol that it answers.
#pragma once

#include <cstdio>
#include <functional>
#include <string_view>

#include "frontend/dialect.h"

namespace aps::lsp {

using Writer = std::function<void(std::string_view bytes)>;

// Serves until `exit` or the end of the input. Gives whether `shutdown` came first, as it should.
bool serve(std::FILE* input, const Writer& write, const Dialect& dialect);

}  // namespace aps::lsp
