// Gives the usual Greek letters and logical signs their LaTeX forms.
#pragma once

#include <string_view>

#include "course/derive/derivation.h"

namespace aps::formal {

// All that is not such a symbol stays the user's text, which the renderers escape.
derive::Formula formula_of(std::string_view text);

}  // namespace aps::formal
