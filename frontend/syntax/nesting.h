// The limit on nesting, checked by one quick pass before the parser recurses into the text.
#pragma once

#include <cstddef>

#include "frontend/source.h"

namespace aps {

// Each open `[` or `(` is a level, the program's own included. So is each abstraction whose body
// is under way: `[x:int][y:int]…` nests although its brackets do not.
inline constexpr std::size_t max_nesting = 10'000;

// Throws Failure at the first bracket that goes deeper.
void check_nesting(const Source& source);

}  // namespace aps
