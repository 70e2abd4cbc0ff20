#include "course/grade/grade_file.h"

#include <fmt/core.h>
#include <fnmatch.h>
#include <strings.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "frontend/diagnostic.h"
#include "frontend/read_source.h"

namespace aps::grade {
namespace {

class GradeFile {
 public:
  GradeFile(std::filesystem::path path, Config& config, std::vector<GradedTest>& tests)
      : path_(std::move(path)), config_(config), tests_(tests) {}

  std::optional<Edition> read() {
    const toml::table root = parsed();
    // First, since a newer file is likely to have keys that are unknown here.
    if (const toml::node* version = root.get("version"); version && version->value<int>() != 1) {
      refuse(*version, "this aps reads `version = 1` only; a newer file needs a newer aps");
    }
    allow(root, {"version", "build", "typer", "evaluator", "edition", "answers", "hidden",
                 "subfolders", "weights", "limits", "sandbox"});
    if (const auto* node = root.get("build")) config_.build = text(*node);
    if (const auto* node = root.get("typer")) config_.typer = command(*node);
    if (const auto* node = root.get("evaluator")) config_.evaluator = command(*node);
    if (const auto* node = root.get("answers")) read_answers(*node);
    if (const auto* node = root.get("hidden")) read_hidden(*node);
    if (const auto* node = root.get("subfolders")) read_subfolders(table(*node));
    if (const auto* node = root.get("weights")) read_weights(table(*node));
    if (const auto* node = root.get("limits")) read_limits(table(*node));
    if (const auto* node = root.get("sandbox")) read_sandbox(table(*node));
    const auto* node = root.get("edition");
    return node ? edition(*node) : std::nullopt;
  }

 private:
  static constexpr double largest_number = 1e6;

  [[noreturn]] void refuse_at(const toml::source_region& where, std::string_view why) const {
    throw Failure(
        {.code = Code::CannotRead,
         .message = fmt::format("{}:{}: {}", display_name(path_), where.begin.line, why)});
  }
  [[noreturn]] void refuse(const toml::node& node, std::string_view why) const {
    refuse_at(node.source(), why);
  }

  toml::table parsed() const try {
    return toml::parse(read_source(path_)->text());
  } catch (const toml::parse_error& error) {
    refuse_at(error.source(), error.description());
  }

  void allow(const toml::table& keys, std::initializer_list<std::string_view> known) const {
    for (const auto& [key, node] : keys) {
      if (std::ranges::find(known, key.str()) != known.end()) continue;
      std::string names;
      for (const std::string_view name : known)
        names.append(names.empty() ? "" : ", ").append(name);
      refuse(node, fmt::format("unknown key `{}`; the keys here are {}", key.str(), names));
    }
  }

  const toml::table& table(const toml::node& node) const {
    if (!node.is_table()) refuse(node, "expected a table");
    return *node.as_table();
  }

  const toml::array& list(const toml::node& node) const {
    if (!node.is_array()) refuse(node, "expected a list of strings, in square brackets");
    return *node.as_array();
  }

  std::string text(const toml::node& node) const {
    if (!node.is_string()) refuse(node, "expected a string, in quotes");
    return node.as_string()->get();
  }

  double number(const toml::node& node, double least) const {
    const double value = node.is_number() ? node.value_or(-1.0) : -1.0;
    if (std::isnan(value) || value < least || value > largest_number) {
      refuse(node, fmt::format("expected a number from {} to {}", least, largest_number));
    }
    return value;
  }

  std::chrono::milliseconds duration(const toml::node& node) const {
    return std::chrono::milliseconds(std::llround(number(node, 0.001) * 1000));
  }

  std::vector<std::string> command(const toml::node& node) const {
    std::vector<std::string> words;
    if (node.is_array()) {
      words.reserve(list(node).size());
      for (const toml::node& word : list(node)) words.push_back(text(word));
    } else {
      if (text(node).find_first_of("|&;<>$'\"`") != std::string::npos) {
        refuse(node, R"(no shell reads this command; write ["sh", "-c", "a \"$1\" | b", "sh"])");
      }
      std::istringstream line(text(node));
      for (std::string word; line >> word;) words.push_back(word);
    }
    if (words.empty() || words.front().empty()) refuse(node, "the command is empty");
    return words;
  }

  std::optional<Edition> edition(const toml::node& node) const {
    const std::string name = node.value_or(std::to_string(node.value_or(0)));
    for (const Edition known : {Edition::Of2018, Edition::Of2022}) {
      if (name == name_of(known)) return known;
    }
    if (name != "auto") refuse(node, R"(the edition is 2018, 2022 or "auto")");
    return std::nullopt;
  }

  // A pattern names tests, with or without `.aps`, or a folder of them.
  std::vector<GradedTest*> matching(const std::string& pattern, const toml::node& node) const {
    const std::string folder = pattern + (pattern.ends_with('/') ? "*" : "/*");
    std::vector<GradedTest*> found;
    for (GradedTest& test : tests_) {
      const std::string file = test.name + ".aps";
      if (fnmatch(pattern.c_str(), test.name.c_str(), 0) == 0 ||
          fnmatch(pattern.c_str(), file.c_str(), 0) == 0 ||
          fnmatch(folder.c_str(), file.c_str(), 0) == 0) {
        found.push_back(&test);
      }
    }
    if (found.empty()) refuse(node, fmt::format("`{}` matches no test", pattern));
    return found;
  }

  void read_answers(const toml::node& node) {
    config_.reading.strict = text(node) == "strict";
    if (!config_.reading.strict && text(node) != "lenient") {
      refuse(node, R"(answers are "lenient" or "strict")");
    }
  }

  void read_hidden(const toml::node& node) {
    for (const toml::node& pattern : list(node)) {
      for (GradedTest* test : matching(text(pattern), pattern)) test->hidden = true;
    }
  }

  void read_subfolders(const toml::table& subfolders) {
    allow(subfolders, {"aps0", "aps1", "aps1a", "aps2", "aps3"});
    for (const auto& [key, node] : subfolders) {
      const auto folder = std::filesystem::path(text(node)).lexically_normal();
      if (folder.empty() || folder.is_absolute() || *folder.begin() == "..") {
        refuse(node, "expected a folder inside the submission");
      }
      config_.subfolders[*level_named(key.str())] = folder;
    }
  }

  void read_weights(const toml::table& weights) {
    allow(weights, {"typing", "evaluation", "tests"});
    if (const auto* node = weights.get("typing")) config_.weights.typing = number(*node, 0);
    if (const auto* node = weights.get("evaluation")) config_.weights.evaluation = number(*node, 0);
    if (config_.weights.typing + config_.weights.evaluation == 0) {
      refuse(weights, "typing and evaluation cannot both weigh nothing");
    }
    if (const auto* node = weights.get("tests")) read_test_weights(table(*node));
  }

  // The last line that matches a test wins, but a TOML table comes sorted by key.
  void read_test_weights(const toml::table& weights) {
    std::map<toml::source_position, std::string> in_order;
    for (const auto& [key, node] : weights) in_order[node.source().begin] = key.str();
    for (const auto& [position, pattern] : in_order) {
      const toml::node& node = *weights.get(pattern);
      for (GradedTest* test : matching(pattern, node)) test->weight = number(node, 0);
    }
    if (std::ranges::all_of(tests_, [](const GradedTest& test) { return test.weight == 0; })) {
      refuse(weights, "the tests cannot all weigh nothing");
    }
  }

  void read_limits(const toml::table& limits) {
    allow(limits, {"seconds", "build_seconds", "memory_mib", "output_kib"});
    if (const auto* node = limits.get("seconds")) config_.limits.time = duration(*node);
    if (const auto* node = limits.get("build_seconds")) config_.build_time = duration(*node);
    if (const auto* node = limits.get("memory_mib")) {
      config_.limits.memory_bytes = static_cast<std::size_t>(number(*node, 1)) << 20U;
    }
    if (const auto* node = limits.get("output_kib")) {
      config_.limits.output_bytes = static_cast<std::size_t>(number(*node, 1)) << 10U;
    }
  }

  void read_sandbox(const toml::table& sandbox) {
    allow(sandbox, {"visible"});
    if (!sandbox.contains("visible")) return;
    for (const toml::node& node : list(*sandbox.get("visible"))) {
      if (!text(node).starts_with('/')) refuse(node, "expected an absolute path");
      config_.visible.emplace_back(text(node));
    }
  }

  std::filesystem::path path_;
  Config& config_;
  std::vector<GradedTest>& tests_;
};

}  // namespace

std::optional<Edition> read_grade_file(Config& config, std::vector<GradedTest>& tests) {
  const std::filesystem::path path = config.suite / "grade.toml";
  std::error_code absent;
  if (!std::filesystem::exists(std::filesystem::symlink_status(path, absent))) return std::nullopt;
  return GradeFile(path, config, tests).read();
}

std::optional<Level> level_named(std::string_view name) {
  for (const Level level : {Level::Aps0, Level::Aps1, Level::Aps1a, Level::Aps2, Level::Aps3}) {
    const std::string known = fmt::format("aps{}", name_of(level));
    if (strcasecmp(std::string(name).c_str(), known.c_str()) == 0) return level;
  }
  return std::nullopt;
}

}  // namespace aps::grade
