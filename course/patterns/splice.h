// The text of a program with its matches replaced, and where each part of it comes from.
#pragma once

#include <string>
#include <vector>

#include "course/patterns/pattern.h"

namespace aps::patterns {

struct Provenance {
  std::uint32_t offset = 0;      // in the old text; for a template's word, that of its match
  const Match* match = nullptr;  // whose template wrote it; null if it is copied
};

struct Spliced {
  struct Piece {
    std::uint32_t begin = 0;
    Provenance from;
  };

  std::string text;
  std::vector<Piece> pieces;

  Provenance provenance(std::uint32_t offset) const;
};

// Replaces the outermost matches, and those inside what their holes carry over.
// Throws a Failure if the text grows past the size of a source.
Spliced splice(const Program& program, const Pattern& pattern, const Pattern& replacement,
               const std::vector<Match>& matches);

}  // namespace aps::patterns
