// The fenced blocks of a Markdown page, and how to run them.
#pragma once

#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

#include "tests/support/process.h"

namespace aps::test {

struct Example {
  std::string label;  // the last line of prose above it
  std::string info;   // what follows the opening fence
  std::string text;
};

inline std::vector<Example> examples_of(const std::string& page) {
  std::vector<Example> examples;
  std::istringstream lines(page);
  std::string label;
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = !inside;
      if (inside) examples.push_back({.label = label, .info = line.substr(3), .text = ""});
    } else if (inside) {
      examples.back().text += line + "\n";
    } else if (!line.empty()) {
      label = line;
    }
  }
  return examples;
}

// With this build's `aps` on the PATH.
inline ProcessResult run_script(const std::string& script, const std::filesystem::path& folder) {
  return run_command({"sh", "-c", "cd \"$1\" || exit; PATH=\"$2:$PATH\"\n" + script, "sh", folder,
                      std::filesystem::path(aps_binary()).parent_path()});
}

}  // namespace aps::test
