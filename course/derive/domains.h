// Types, values and contexts in the notes' notation. Each context gets a name when it is first
// written, and is defined by what it changes in an earlier one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "course/derive/derivation.h"
#include "course/derive/excerpts.h"

namespace aps::derive {

enum class Domain : std::uint8_t { Types, Environment, Memory, Output };  // Γ, ρ, σ, ω

class Domains {
 public:
  Domains(Excerpts& excerpts, std::vector<Context>& table) : excerpts_(excerpts), table_(table) {}

  // Learns from a side condition, such as bind(R, X, V, R1), which context extends which.
  void note_extension(prolog::Term goal);

  Formula context(Domain domain, prolog::Term term);
  // Also any other term that a variant may make, down to `depth` levels.
  Formula value(prolog::Term term, int depth = 4);
  static Formula type(prolog::Term term);
  static Formula address(prolog::Term term);

 private:
  ContextIndex define(Domain domain, prolog::Term term);
  std::optional<prolog::Term> named_ancestor(Domain domain, prolog::Term term) const;
  void add_changes(Domain domain, prolog::Term tree, std::optional<prolog::Term> old,
                   std::vector<Binding>& delta);
  std::vector<Binding> delta_of(Domain domain, prolog::Term term, std::optional<prolog::Term> old);
  Formula closure(prolog::Term term, const std::string& suffix);

  Excerpts& excerpts_;
  std::vector<Context>& table_;
  // Contexts are never copied and share their parts, so their addresses tell them apart.
  std::unordered_map<std::uint64_t, ContextIndex> named_;
  std::unordered_map<std::uint64_t, prolog::Term> extended_from_;
  std::array<std::uint32_t, 4> next_number_{0, 1, 1, 1};  // Γ0 holds the primitives
};

}  // namespace aps::derive
