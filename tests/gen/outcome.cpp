#include "tests/gen/outcome.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <memory>

#include "codegen/runtime/host.h"
#include "frontend/parse.h"
#include "interp/evaluate.h"
#include "interp/rule_engine.h"

namespace aps::test {
namespace {

std::string code_and_range(const std::optional<Diagnostic>& error) {
  if (!error) return "";
  const Range range = error->primary ? error->primary->range : Range{};
  return fmt::format("{} at bytes {}-{}", name_of(error->code), range.begin, range.end);
}

template <typename Run>
Outcome captured(const Run& run) {
  testing::internal::CaptureStdout();
  const std::optional<Diagnostic> error = run();
  runtime::flush_output();
  return {testing::internal::GetCapturedStdout(), code_and_range(error)};
}

}  // namespace

gen::Request mixed_request(std::uint64_t seed) {
  constexpr std::array levels{Level::Aps0, Level::Aps1, Level::Aps1a, Level::Aps2, Level::Aps2,
                              Level::Aps3, Level::Aps3, Level::Aps3,  Level::Aps3};
  return {.seed = seed,
          .edition = seed % 2 == 0 ? Edition::Of2018 : Edition::Of2022,
          .level = levels[seed % levels.size()]};
}

std::string command_for(const gen::Request& request) {
  return fmt::format("aps gen --seed {} --edition {} --level {}{}", request.seed,
                     name_of(request.edition), name_of(request.level),
                     request.ill_typed ? " --ill-typed" : "");
}

Program parse_as(const std::string& text, const gen::Request& request) {
  return parse(std::make_shared<Source>("generated", text),
               {.edition = request.edition, .level = request.level});
}

Outcome run_evaluator(const CheckedProgram& program) {
  return captured([&] {
    runtime::start_collector();
    return interp::evaluate(program,
                            {runtime::echo, runtime::allocate, runtime::allocate_pointer_free});
  });
}

Outcome run_native(const CheckedProgram& program, codegen::Optimisation optimisation) {
  return captured([&] {
    const std::optional<Fault> fault = codegen::run_jit(program, optimisation);
    return fault ? std::optional(describe(*fault)) : std::nullopt;
  });
}

Outcome run_rules(const Program& program, const Variants& variants, std::uint64_t step_limit) {
  std::string output;
  const auto echo = [&](std::int64_t value) { output += fmt::format("{}\n", value); };
  const auto error =
      interp::evaluate_by_rules(program, variants, {.echo = echo, .step_limit = step_limit});
  return {output, code_and_range(error)};
}

}  // namespace aps::test
