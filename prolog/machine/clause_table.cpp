// Choosing, building and updating the indexes of a predicate.
#include "prolog/machine/clause_table.h"

#include <utility>

namespace prolog {

void ClauseTable::add(std::shared_ptr<Clause> clause, End end) {
  --additions_until_replan_;
  insert(all_, clause.get(), end);
  for (Index& index : indexes_) {
    if (!index.buckets.empty()) insert(index, clause.get(), end);
  }
  clauses_.insert(end == End::Front ? clauses_.begin() : clauses_.end(), std::move(clause));
}

// Ranks the arguments by how many clauses a call that binds them must expect to try.
void ClauseTable::plan_indexes() {
  constexpr std::size_t most_copies_per_clause = 16;
  std::vector<std::pair<double, std::size_t>> ranking;
  std::vector<Key> keys;
  for (std::size_t position = 0; position < indexed_arguments; ++position) {
    keys.clear();
    for (const auto& clause : clauses_) {
      if (clause->keys[position] != any_key) keys.push_back(clause->keys[position]);
    }
    if (keys.empty()) continue;
    const std::size_t unkeyed = clauses_.size() - keys.size();
    std::sort(keys.begin(), keys.end());
    const auto distinct =
        static_cast<std::size_t>(std::unique(keys.begin(), keys.end()) - keys.begin());
    // A clause without a key is in every bucket.
    if (unkeyed * distinct > most_copies_per_clause * clauses_.size()) continue;
    const double per_key = static_cast<double>(keys.size()) / static_cast<double>(distinct);
    ranking.emplace_back(per_key + static_cast<double>(unkeyed), position);
  }
  std::sort(ranking.begin(), ranking.end());
  indexes_.clear();
  for (const auto& [cost, position] : ranking) indexes_.push_back({position});
  additions_until_replan_ = std::ssize(clauses_);
}

void ClauseTable::build(Index& index) {
  index.grow();
  for (const auto& clause : clauses_) {
    if (clause->erased == never) insert(index, clause.get(), End::Back);
  }
}

void ClauseTable::Index::grow() {
  const std::size_t size = std::max<std::size_t>(8, 2 * buckets.size());
  const std::vector<Bucket> old = std::exchange(buckets, std::vector<Bucket>(size));
  mask = size - 1;
  shift = std::countl_zero(mask);
  for (const Bucket& bucket : old) {
    if (bucket.key != any_key) find(bucket.key) = bucket;
  }
}

void ClauseTable::insert(Index& index, Clause* clause, End end) {
  const Key key = clause->keys[index.position];
  if (key == any_key) {
    insert(index.unkeyed, clause, end);
    for (Bucket& bucket : index.buckets) {
      if (bucket.key != any_key) insert(bucket.chain, clause, end);
    }
    return;
  }
  if (2 * index.used >= index.buckets.size()) index.grow();
  Bucket& bucket = index.find(key);
  if (bucket.key == any_key) {
    bucket.key = key;
    ++index.used;
    for (const Link* link = index.unkeyed.first; link != nullptr; link = link->next) {
      insert(bucket.chain, link->clause, End::Back);
    }
  }
  insert(bucket.chain, clause, end);
}

void ClauseTable::insert(Chain& chain, Clause* clause, End end) {
  Link* link = &links_.emplace_back(Link{clause, nullptr});
  if (chain.first == nullptr) {
    chain.first = chain.last = link;
  } else if (end == End::Front) {
    link->next = std::exchange(chain.first, link);
  } else {
    std::exchange(chain.last, link)->next = link;
  }
}

}  // namespace prolog
