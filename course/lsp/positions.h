// Positions as the Language Server Protocol counts them, to and from byte offsets.
#pragma once

#include <cstdint>

#include "frontend/source.h"

namespace aps::lsp {

// Both count from 0. `character` counts UTF-16 code units, of which an emoji takes two.
struct Utf16Position {
  std::uint64_t line = 0;
  std::uint64_t character = 0;
};

Utf16Position position_at(const Source& source, std::uint32_t offset);

// A position past the end of its line, or of the text, stands for that end.
std::uint32_t offset_at(const Source& source, Utf16Position position);

}  // namespace aps::lsp
