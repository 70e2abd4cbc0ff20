#include "course/suite/suite.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <stdexcept>

#include "frontend/diagnostic.h"
#include "frontend/read_source.h"

namespace aps::suite {
namespace {

namespace fs = std::filesystem;

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\f";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

bool is_ending(std::string_view word) {
  return word == "syntax" || word == "type" || std::ranges::any_of(all_codes(), [&](Code code) {
           return name_of(code) == word && category_of(code) == Category::RunTime;
         });
}

bool names_2022(const fs::path& part) {
  constexpr std::string_view year = "2022";
  const std::string name = part.string();
  return name.starts_with(year) && name.find_first_of("0123456789", year.size()) != year.size();
}

Test test_at(const fs::path& program, fs::path name) {
  Test test{program, name.replace_extension().generic_string(), std::nullopt, ""};
  const fs::path file = fs::path(program).replace_extension(".expected");
  try {
    test.expectation = parse_expectation(read_source(file)->text());
  } catch (const Failure& failure) {
    test.trouble = fmt::format("{}: {}", display_name(file), failure.what());
  } catch (const std::invalid_argument& error) {
    test.trouble = fmt::format("{}: {}", display_name(file), error.what());
  }
  return test;
}

}  // namespace

Expectation parse_expectation(std::string_view text) {
  const Source lines("", std::string(text));
  Expectation expectation;
  for (std::uint32_t number = 1; number <= lines.line_count(); ++number) {
    const std::string_view line = without_blanks(lines.text(lines.line(number)));
    if (line.empty()) continue;
    const auto refuse = [&](std::string_view why) {
      throw std::invalid_argument(fmt::format("line {} {}", number, why));
    };
    if (!expectation.ending.empty())
      refuse("comes after the `error:` line, which must be the last");
    if (line.starts_with("error:")) {
      expectation.ending = without_blanks(line.substr(line.find(':') + 1));
      if (!is_ending(expectation.ending)) refuse("names neither syntax, type nor a run-time error");
      continue;
    }
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), value);
    if (error != std::errc{} || end != line.data() + line.size()) {
      refuse("is neither one integer nor `error: CODE`");
    }
    expectation.output += std::to_string(value) + "\n";
  }
  return expectation;
}

std::vector<Test> find_tests(const fs::path& path) try {
  if (!fs::is_directory(path)) return {test_at(path, fs::canonical(path).filename())};
  std::vector<Test> tests;
  for (fs::recursive_directory_iterator entry(path), end; entry != end; ++entry) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->path().extension() == ".aps" && !entry->is_directory()) {
      tests.push_back(test_at(entry->path(), entry->path().lexically_relative(path)));
    }
  }
  std::ranges::sort(tests, {}, &Test::name);
  return tests;
} catch (const fs::filesystem_error& error) {
  throw Failure({.code = Code::CannotRead,
                 .message = fmt::format("cannot read `{}`: {}", display_name(error.path1()),
                                        error.code().message())});
}

Dialect dialect_of(const Test& test, Dialect asked) {
  if (asked.edition) return asked;
  std::error_code ignored;
  const fs::path folder = fs::absolute(test.program, ignored).lexically_normal().parent_path();
  if (names_2022(folder.filename()) || std::ranges::any_of(fs::path(test.name), names_2022)) {
    asked.edition = Edition::Of2022;
  }
  return asked;
}

}  // namespace aps::suite
