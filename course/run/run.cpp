#include "course/run/run.h"

#include <functional>
#include <map>
#include <new>

#include "codegen/runtime/host.h"
#include "course/gen/generate.h"
#include "frontend/parse.h"
#include "frontend/stops.h"
#include "frontend/warnings.h"
#include "interp/rule_engine.h"
#include "typer/prepared_typer.h"

namespace aps::run {
namespace {

using Execution = std::function<std::optional<Diagnostic>(const CheckedProgram&)>;

constexpr std::size_t jobs_that_repay_warming = 32;
constexpr std::size_t jobs_per_process = 64;
// With less memory, loading the rules may itself meet the limit, which only a child may do.
constexpr std::size_t memory_that_allows_warming = std::size_t{64} << 20U;

// The standard typing rules, loaded by the parent so that no child has to.
using PreparedTypers = std::map<Edition, PreparedTyper>;

CheckedProgram parse_and_check(const Job& job, std::size_t memory_bytes, PreparedTypers& typers) {
  Program program = parse(job.source, job.semantics.dialect);
  const auto typer = typers.find(program.edition);
  if (typer == typers.end() || !job.semantics.variants.empty()) {
    return check_types(std::move(program), memory_bytes, job.semantics.variants);
  }
  return typer->second.check(std::move(program));
}

Outcome check_then(const Job& job, std::size_t memory_bytes, PreparedTypers& typers,
                   const Execution& execute) {
  const auto stopped = [&](const Diagnostic& why) { return Outcome::stopped_by(why, *job.source); };
  const Semantics& semantics = job.semantics;
  try {
    const CheckedProgram checked = parse_and_check(job, memory_bytes, typers);
    if (semantics.dialect.strict && semantics.variants.empty()) {
      const std::vector<Diagnostic> warnings = find_warnings(checked.program());
      if (!warnings.empty()) return stopped(warnings.front());
    }
    const std::optional<Diagnostic> error = execute(checked);
    return error ? stopped(*error) : Outcome{};
  } catch (const Failure& failure) {
    return stopped(failure.diagnostics().front());
  } catch (const std::bad_alloc&) {
    return stopped(memory_limit_reached(memory_bytes));
  }
}

// The parser builds its tables as it reads. Generating a program parses it, so that the children
// inherit those tables rather than each building its own.
void warm_the_parser() {
  for (const Edition edition : {Edition::Of2018, Edition::Of2022}) {
    gen::generate({.edition = edition});
  }
}

}  // namespace

interp::Host evaluator_host() {
  return {.echo = runtime::echo,
          .allocate = runtime::allocate,
          .allocate_pointer_free = runtime::allocate_pointer_free};
}

std::optional<Diagnostic> run_on_engine(const CheckedProgram& checked, const Semantics& semantics,
                                        std::size_t memory_bytes,
                                        codegen::Optimisation optimisation) {
  if (semantics.engine == Engine::Rules || !semantics.variants.empty()) {
    return interp::evaluate_by_rules(checked.program(), semantics.variants,
                                     {.echo = runtime::echo, .memory_limit = memory_bytes});
  }
  if (semantics.engine == Engine::Jit) {
    const std::optional<Fault> fault = codegen::run_jit(checked, optimisation);
    return fault ? std::optional(describe(*fault)) : std::nullopt;
  }
  runtime::start_collector();
  return interp::evaluate(checked, evaluator_host());
}

void run_isolated(std::span<const Job> jobs, const Limits& limits, const Completed& completed) {
  PreparedTypers typers;
  if (jobs.size() >= jobs_that_repay_warming && limits.memory_bytes >= memory_that_allows_warming) {
    warm_the_parser();
    for (const Edition edition : {Edition::Of2018, Edition::Of2022}) {
      typers.try_emplace(edition, edition, limits.memory_bytes);
    }
  }
  const auto work = [&](std::size_t index) {
    return check_then(jobs[index], limits.memory_bytes, typers, [&](const CheckedProgram& checked) {
      return run_on_engine(checked, jobs[index].semantics, limits.memory_bytes);
    });
  };
  run_in_children(jobs.size(), limits, work, completed, jobs_per_process);
}

std::vector<Outcome> run_isolated(std::span<const Job> jobs, const Limits& limits) {
  std::vector<Outcome> outcomes(jobs.size());
  run_isolated(jobs, limits,
               [&](std::size_t index, Outcome outcome) { outcomes[index] = std::move(outcome); });
  return outcomes;
}

Outcome run_by_rules(const Job& job, std::uint64_t step_limit, std::size_t memory_bytes) {
  std::string output;
  const interp::RuleHost host{
      .echo = [&](std::int64_t value) { output += std::to_string(value) + "\n"; },
      .memory_limit = memory_bytes,
      .step_limit = step_limit};
  PreparedTypers none;
  Outcome outcome = check_then(job, memory_bytes, none, [&](const CheckedProgram& checked) {
    return interp::evaluate_by_rules(checked.program(), job.semantics.variants, host);
  });
  outcome.output = std::move(output);
  return outcome;
}

}  // namespace aps::run
