// The clauses of one predicate, and the indexes that find those which may match a call.
//
// Logical update view: a clause records the generations at which it was added and erased, and a
// call sees the clauses alive at its own. Links are never removed. When too many are dead, the
// predicate gets a new table, and calls in progress finish on the old one.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <limits>
#include <memory>
#include <vector>

#include "prolog/machine/instructions.h"
#include "prolog/machine/stored_term.h"

namespace prolog {

using Generation = std::uint64_t;
constexpr Generation never = std::numeric_limits<Generation>::max();

// What indexing knows of an argument: its constant or functor, or that it may be anything.
using Key = Cell;
constexpr Key any_key = 0;
constexpr std::size_t indexed_arguments = 8;

inline Key key_of(Cell term) {
  if (is_compound(term)) return *address_of(term);
  if (is_variable(term)) return any_key;
  if (!is_box(term)) return term;
  const Cell* header = address_of(term);
  return (header[1] * 31 + header[box_words(*header)]) << tag_bits | tag_mask;
}

struct Clause {
  Generation added;
  Generation erased = never;
  const Word* entry = nullptr;  // A clause is compiled when it first runs.
  std::array<Key, indexed_arguments> keys{};
  unsigned keyed = 0;  // bit i: keys[i] is not any_key
  Predicate* owner;
  StoredTerm source;  // Head :- Body
  std::unique_ptr<Code> code = nullptr;

  std::size_t bytes() const { return sizeof(*this) + source.bytes(); }

  bool may_match(const Cell* arguments, Generation generation) const {
    for (unsigned rest = keyed; rest != 0; rest &= rest - 1) {
      const int position = std::countr_zero(rest);
      const Key key = key_of(dereference(arguments[position]));
      if (key != any_key && key != keys[position]) return false;
    }
    return added <= generation && generation < erased;
  }
};

struct Link {
  Clause* clause;
  Link* next;
};

inline const Link* first_match(const Link* link, const Cell* arguments, Generation generation) {
  while (link != nullptr && !link->clause->may_match(arguments, generation)) link = link->next;
  return link;
}

enum class End { Front, Back };

class ClauseTable {
 public:
  void add(std::shared_ptr<Clause> clause, End end);
  const std::deque<std::shared_ptr<Clause>>& clauses() const { return clauses_; }

  // A chain that holds every clause which may match, and begins with one that is not erased.
  [[gnu::always_inline]] const Link* candidates(const Cell* arguments) {
    if (additions_until_replan_ <= 0) [[unlikely]] {
      plan_indexes();
    }
    for (Index& index : indexes_) {
      const Key key = key_of(dereference(arguments[index.position]));
      if (key == any_key) continue;
      if (index.mask == 0) [[unlikely]] {
        build(index);
      }
      Bucket& bucket = index.find(key);
      return (bucket.key == key ? bucket.chain : index.unkeyed).first_alive();
    }
    return all_.first_alive();
  }

 private:
  struct Chain {
    Link* first = nullptr;
    Link* last = nullptr;

    // No later call can see an erased clause, so those at the front are dropped for good.
    const Link* first_alive() {
      while (first != nullptr && first->clause->erased != never) first = first->next;
      return first;
    }
  };

  struct Bucket {
    Key key = any_key;
    Chain chain;  // the clauses with this key or with none, in order
  };

  // An open-addressing hash table on one argument, filled when a call first binds that argument.
  struct Index {
    std::size_t position;
    std::vector<Bucket> buckets = {};
    std::size_t mask = 0;  // zero until the index is built
    int shift = 0;         // leaves as many bits of a hash as the mask has
    std::size_t used = 0;
    Chain unkeyed = {};

    Bucket& find(Key key) {
      constexpr Key golden_ratio = 0x9E3779B97F4A7C15;
      std::size_t slot = key * golden_ratio >> shift;
      while (buckets[slot].key != key && buckets[slot].key != any_key) slot = (slot + 1) & mask;
      return buckets[slot];
    }
    void grow();
  };

  void plan_indexes();
  void build(Index& index);
  void insert(Index& index, Clause* clause, End end);
  void insert(Chain& chain, Clause* clause, End end);

  std::deque<std::shared_ptr<Clause>> clauses_;
  std::deque<Link> links_;
  Chain all_;
  std::vector<Index> indexes_;  // the most selective first
  std::ptrdiff_t additions_until_replan_ = 2;
};

}  // namespace prolog
