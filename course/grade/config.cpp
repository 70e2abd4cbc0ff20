#include "course/grade/config.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/grade/digest.h"
#include "course/grade/grade_file.h"
#include "frontend/diagnostic.h"
#include "frontend/parse.h"
#include "frontend/read_source.h"

namespace aps::grade {
namespace {

[[noreturn]] void refuse_suite(std::string message, std::string hint = "") {
  throw Failure({.code = Code::CannotRead, .message = std::move(message), .hint = std::move(hint)});
}

GradedTest graded(const suite::Test& found) {
  if (!found.expectation)
    refuse_suite(found.trouble, "`aps test SUITE --update` writes expectations");
  GradedTest test;
  test.name = display_name(found.name);
  test.program = found.program;
  test.text = read_source(found.program)->text();
  test.expectation = *found.expectation;
  return test;
}

bool names_2022(std::string_view name) {
  return name.starts_with("2022") && (name.size() == 4 || name[4] < '0' || name[4] > '9');
}

// What the names of a test and of its folders leave open, its text decides.
void place(GradedTest& test, const Config& config, std::optional<Edition> edition) {
  const std::filesystem::path name = test.name;
  for (const auto& part : name) {
    if (!edition && names_2022(part.string())) edition = Edition::Of2022;
  }
  std::optional<Level> level;
  for (const auto& folder : config.suite.filename() / name.parent_path()) {
    if (const auto named = level_named(folder.string())) level = named;
  }
  test.edition = edition.value_or(Edition::Of2018);
  test.level = level.value_or(Level::Aps0);
  if (edition && level) return;
  try {
    const Program program = parse(std::make_shared<Source>(test.name, test.text), {edition});
    test.edition = program.edition;
    test.level = level.value_or(program.level);
  } catch (const Failure&) {
    return;  // a malformed program is one at every level
  }
}

std::string fingerprint_of_test(const GradedTest& test, const Config& config) {
  Digest digest;
  digest.add(test.text);
  digest.add(test.expectation.text());
  digest.add(config.build);
  for (const auto* command : {&config.typer, &config.evaluator}) {
    digest.add(std::to_string(command->size()));
    for (const std::string& word : *command) digest.add(word);
  }
  digest.add(subfolder_for(config, test.level).string());
  digest.add(fmt::format("{} {} {} {} {}", config.limits.time.count(), config.limits.memory_bytes,
                         config.limits.output_bytes, config.build_time.count(),
                         config.reading.strict));
  for (const auto& path : config.visible) digest.add(path.string());
  return digest.finish();
}

}  // namespace

std::filesystem::path subfolder_for(const Config& config, Level level) {
  const auto found = config.subfolders.lower_bound(level);
  return found == config.subfolders.end() ? "." : found->second;
}

GradedSuite load_suite(const std::filesystem::path& folder, const Dialect& dialect) {
  const std::vector<suite::Test> found = suite::find_tests(folder);
  if (!std::filesystem::is_directory(folder)) {
    refuse_suite(fmt::format("the suite `{}` is not a folder", display_name(folder)));
  }
  if (found.empty()) refuse_suite(fmt::format("`{}` holds no test", display_name(folder)));

  GradedSuite loaded;
  loaded.config.suite = std::filesystem::canonical(folder);
  loaded.tests.reserve(found.size());
  for (const suite::Test& test : found) loaded.tests.push_back(graded(test));
  const std::optional<Edition> edition = read_grade_file(loaded.config, loaded.tests);
  for (GradedTest& test : loaded.tests) {
    place(test, loaded.config, dialect.edition ? dialect.edition : edition);
  }
  std::erase_if(loaded.tests, [&](const GradedTest& test) { return test.level > dialect.level; });
  if (loaded.tests.empty()) {
    refuse_suite(fmt::format("`{}` holds no test up to level {}", display_name(folder),
                             name_of(dialect.level)));
  }
  loaded.fingerprints.reserve(loaded.tests.size());
  for (const GradedTest& test : loaded.tests) {
    loaded.fingerprints.push_back(fingerprint_of_test(test, loaded.config));
  }
  return loaded;
}

}  // namespace aps::grade
