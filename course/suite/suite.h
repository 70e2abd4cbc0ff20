// A suite: programs, each with a file that says what it should do.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/dialect.h"

namespace aps::suite {

struct Expectation {
  std::string output;  // the echoed lines, each with its newline
  std::string ending;  // nothing, "syntax", "type" or a run-time code

  std::string text() const { return ending.empty() ? output : output + "error: " + ending + "\n"; }
};

// Reads the text of a .expected file, however its lines end and whatever blanks surround them.
// Throws std::invalid_argument, naming the line, if one is neither a number nor a last `error:
// CODE`.
Expectation parse_expectation(std::string_view text);

struct Test {
  std::filesystem::path program;
  std::string name;  // its path from the folder that was searched, with `/` and without `.aps`
  std::optional<Expectation> expectation;  // or else,
  std::string trouble;                     // why there is none
};

// The .aps file at `path`, or those under it but for hidden folders, by name.
// Throws a Failure with Code::CannotRead if there is no such path.
std::vector<Test> find_tests(const std::filesystem::path& path);

// The dialect in which to read a test. If `asked` leaves the edition open, it is 2022 when the
// program, or a folder in the test's name, or the folder that holds it, is called `2022` or starts
// so with no further digit. Folders further up do not count: one may be named for a school year.
Dialect dialect_of(const Test& test, Dialect asked);

}  // namespace aps::suite
