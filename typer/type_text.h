// Types of the proof, written the way a program writes them.
#pragma once

#include <string>

#include "prolog/term.h"

namespace aps {

inline constexpr std::size_t longest_type_text = 200;

// `(int * bool -> (vec int))`. An unknown part is `_`, and a very long type ends in `...`.
std::string type_text(prolog::Term type, std::size_t longest = longest_type_text);

}  // namespace aps
