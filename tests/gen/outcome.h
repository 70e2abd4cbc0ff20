// Runs a program on an engine in this process, and says all that a user would see of it.
#pragma once

#include <cstdint>
#include <string>

#include "codegen/codegen.h"
#include "course/gen/generate.h"
#include "typer/rule_file.h"

namespace aps::test {

struct Outcome {
  std::string output;
  std::string error;  // its code and its range; empty if the program ran to its end

  std::string text() const { return output + error; }
};

// The seed also picks the edition and the level; APS3 has the largest share.
gen::Request mixed_request(std::uint64_t seed);
std::string command_for(const gen::Request& request);
Program parse_as(const std::string& text, const gen::Request& request);

// These two must be called under runtime::run_on_large_stack.
Outcome run_evaluator(const CheckedProgram& program);
Outcome run_native(const CheckedProgram& program, codegen::Optimisation optimisation);

Outcome run_rules(const Program& program, const Variants& variants = {},
                  std::uint64_t step_limit = UINT64_MAX);

}  // namespace aps::test
