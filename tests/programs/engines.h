// The ways to run a program, which must all behave alike.
#pragma once

#include <filesystem>
#include <string>

#include "tests/support/process.h"

namespace aps::test {

enum class Engine { Evaluator, Jit, Executable, Rules };

std::string name_of(Engine engine);

// 2022 for a file whose name starts with `2022-`, and 2018 for any other.
std::string edition_of(const std::filesystem::path& program);

// For Executable, the result is that of `aps build` where it refuses the program.
ProcessResult run_on(Engine engine, const std::filesystem::path& program);

// The first line of the first error, past any warning; empty if there is none.
std::string first_error(const ProcessResult& result);

}  // namespace aps::test
