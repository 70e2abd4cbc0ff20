// Looks for a small program that tells variants from the standard semantics.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "course/run/outcome.h"

namespace aps::compare {

struct Search {
  Variants variants;
  Dialect dialect;  // with no edition, both are searched
  std::uint64_t seed = 1;
  double seconds = 30;  // when they are up, the search gives the best that it has
  std::size_t memory_bytes = std::size_t{2} << 30U;
};

struct Witness {
  std::string text;
  Edition edition = Edition::Of2018;
  run::Outcome standard;
  run::Outcome varied;
};

struct Finding {
  std::optional<Witness> witness;  // formatted
  std::uint64_t programs_tried = 0;
};

// Runs in this process. Throws a Failure if a variant's rule is faulty.
Finding find_witness(const Search& search);

}  // namespace aps::compare
