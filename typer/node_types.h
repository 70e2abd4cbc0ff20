// The types that the proof gives to the parts of a program, as text for an editor to show.
#pragma once

#include <string>
#include <vector>

#include "frontend/ast.h"
#include "typer/type_text.h"

namespace aps {

// By node id, for expressions and bindings; empty where no type is known. The program need not be
// well typed.
std::vector<std::string> node_types(const Program& program,
                                    std::size_t longest = longest_type_text);

}  // namespace aps
