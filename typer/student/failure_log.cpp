#include "typer/student/failure_log.h"

namespace aps {
namespace {

constexpr std::size_t longest_chain = 40;

}  // namespace

void FailureLog::exited(Mark mark, std::int64_t depth) {
  if (failures_.size() <= mark) return;
  if (depth < forgotten_at_) {
    forgotten_ = std::move(failures_.back());
    forgotten_at_ = depth;
  }
  failures_.resize(mark);
}

void FailureLog::failed(Mark mark, std::int64_t depth, prolog::Term goal) {
  if (failures_.empty() || depth > failures_.back().depth) {
    failures_.push_back({depth, {describe_(goal)}});
  } else if (Chain& under = failures_.back(); failures_.size() > mark) {
    if (under.goals.size() < longest_chain) under.goals.push_back(describe_(goal));
  }
}

std::vector<std::string> FailureLog::chain() const {
  if (failures_.empty()) return forgotten_.goals;
  const bool only_tests_the_answer =
      !forgotten_.goals.empty() && failures_.back().depth <= forgotten_at_;
  return only_tests_the_answer ? forgotten_.goals : failures_.back().goals;
}

}  // namespace aps
