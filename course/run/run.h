// From a source and a semantics to an outcome.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "codegen/codegen.h"
#include "course/run/children.h"
#include "course/run/outcome.h"
#include "interp/evaluate.h"

namespace aps::run {

// The run-time library's heap and output, which the evaluator borrows.
interp::Host evaluator_host();

// In this process, which a limit ends. Gives the error that stopped the program, if one did.
std::optional<Diagnostic> run_on_engine(
    const CheckedProgram& checked, const Semantics& semantics, std::size_t memory_bytes,
    codegen::Optimisation optimisation = codegen::Optimisation::O2);

struct Job {
  std::shared_ptr<const Source> source;
  Semantics semantics;
};

// The jobs run in other processes, under the conditions of run_in_children. Whatever goes wrong
// in one is its outcome, a faulty variant (Code::BadVariant) included.
void run_isolated(std::span<const Job> jobs, const Limits& limits, const Completed& completed);
// The outcomes in the order of the jobs.
std::vector<Outcome> run_isolated(std::span<const Job> jobs, const Limits& limits);

// In this process and by the rules, whatever the job's engine. Applying more than `step_limit`
// rules is Code::TimeLimit, on every machine alike.
Outcome run_by_rules(const Job& job, std::uint64_t step_limit,
                     std::size_t memory_bytes = Limits{}.memory_bytes);

}  // namespace aps::run
