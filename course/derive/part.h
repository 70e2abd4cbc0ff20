// Choosing a part of a derivation.
#pragma once

#include <cstdint>
#include <optional>

#include "course/derive/derivation.h"

namespace aps::derive {

// The first of the judgements about the smallest piece of source that holds the byte at `offset`.
std::optional<NodeIndex> node_at(const Derivation& derivation, std::uint32_t offset);

// The tree of `root` with `depth` levels of premises, and only the contexts that it needs. They
// keep their names.
Derivation part_of(Derivation whole, NodeIndex root, std::uint64_t depth);

}  // namespace aps::derive
