// From a source and a semantics to an outcome.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "course/run/children.h"
#include "course/run/outcome.h"

namespace aps::run {

struct Job {
  std::shared_ptr<const Source> source;
  Semantics semantics;
};

// Each job has a process of its own, under the conditions of run_in_children. Whatever goes wrong
// in one is its outcome, a faulty variant (Code::BadVariant) included.
void run_isolated(std::span<const Job> jobs, const Limits& limits, const Completed& completed);
// The outcomes in the order of the jobs.
std::vector<Outcome> run_isolated(std::span<const Job> jobs, const Limits& limits);

// In this process and by the rules, whatever the job's engine. Applying more than `step_limit`
// rules is Code::TimeLimit, on every machine alike.
Outcome run_by_rules(const Job& job, std::uint64_t step_limit,
                     std::size_t memory_bytes = Limits{}.memory_bytes);

}  // namespace aps::run
