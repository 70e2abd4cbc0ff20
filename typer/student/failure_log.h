// Finds, among the goals that fail in a run, the deepest one that mattered.
//
// Most failures do not matter: a goal tries a clause, fails, and succeeds by another. So when a
// goal succeeds, what failed under it is forgotten.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "prolog/term.h"

namespace aps {

class FailureLog {
 public:
  using Mark = std::size_t;

  explicit FailureLog(std::function<std::string(prolog::Term)> describe)
      : describe_(std::move(describe)) {}

  Mark called() const { return failures_.size(); }
  void exited(Mark mark, std::int64_t depth);
  void failed(Mark mark, std::int64_t depth, prolog::Term goal);

  // The deepest goal, abbreviated, then the goals that failed because of it. Empty if none failed.
  std::vector<std::string> chain() const;

 private:
  struct Chain {
    std::int64_t depth = 0;  // of its first goal
    std::vector<std::string> goals;
  };

  std::function<std::string(prolog::Term)> describe_;
  std::vector<Chain> failures_;  // not yet forgotten; each is deeper than the one before

  // A typer may succeed by a last clause that answers `ko`. Then the failure that mattered is the
  // one that was forgotten nearest the top.
  Chain forgotten_;
  std::int64_t forgotten_at_ = INT64_MAX;
};

}  // namespace aps
