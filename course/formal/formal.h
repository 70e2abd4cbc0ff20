// Formal systems over strings, after P. Merissert-Coffinières's LIMA∇. The Prolog files beside
// this one do the work; this is their interface to C++.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "course/derive/derivation.h"
#include "frontend/source.h"

namespace aps::formal {

struct Request {
  enum class Task : std::uint8_t { List, Search, Apply, Run };

  Task task = Task::List;
  std::string subject;  // the query, the rule to apply, or the word to run on
  std::vector<std::string> givens;
  std::uint64_t bound = 1'000'000;  // in letters written and matches tried
};

struct Outcome {
  enum class Kind : std::uint8_t { Rules, Proof, NoProof, Cut, BadRequest };

  Kind kind = Kind::Proof;
  std::string text;                 // the rules' names, one a line, or why there is no proof
  derive::Derivation derivation{};  // of a Proof
};

// Throws a Failure if `system` is malformed.
Outcome answer(const Source& system, const Request& request, std::size_t memory_limit);

}  // namespace aps::formal
