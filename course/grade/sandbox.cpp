#include "course/grade/sandbox.h"

#include <fmt/core.h>

#include <cstdlib>

namespace aps::grade {

Command sandboxed(const std::vector<std::string>& words, const std::filesystem::path& copy,
                  const std::filesystem::path& subfolder, const std::filesystem::path& temporary,
                  const Config& config) {
  namespace fs = std::filesystem;
  Command command{{"bwrap"}, "/", {"HOME=/tmp", "TMPDIR=/tmp"}};
  for (const char* name : {"PATH", "LANG", "LC_ALL"}) {
    if (const char* value = std::getenv(name)) {
      command.environment.push_back(fmt::format("{}={}", name, value));
    }
  }
  const auto add = [&](std::initializer_list<std::string> more) {
    command.words.insert(command.words.end(), more);
  };
  add({"--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--proc", "/proc"});
  add({"--dev", "/dev", "--bind", temporary, std::string(sandbox_temporary)});

  std::vector<fs::path> shown{"/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/etc", "/opt"};
  shown.insert(shown.end(), config.visible.begin(), config.visible.end());
  for (const fs::path& folder : shown) add({"--ro-bind-try", folder, folder});

  // What must stay unseen may lie inside a folder that is shown; so may the other scratch copies.
  std::vector<fs::path> secrets = config.out_of_sight;
  secrets.push_back(config.suite);
  secrets.push_back(copy.parent_path().parent_path());
  for (const fs::path& folder : shown) {
    std::error_code absent;
    const fs::path real_folder = fs::canonical(folder, absent);
    if (absent) continue;
    for (const fs::path& secret : secrets) {
      const fs::path inside = fs::canonical(secret, absent).lexically_relative(real_folder);
      if (absent || inside.empty() || *inside.begin() == "..") continue;
      if (fs::is_directory(secret, absent)) {
        add({"--tmpfs", folder / inside});
      } else {
        add({"--ro-bind", "/dev/null", folder / inside});
      }
    }
  }
  add({"--bind", copy, "/hand-in", "--remount-ro", "/", "--chdir", "/hand-in" / subfolder, "--"});
  command.words.insert(command.words.end(), words.begin(), words.end());
  return command;
}

}  // namespace aps::grade
