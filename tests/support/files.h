// Files for tests: the project's own, and scratch ones. Each function throws when it fails.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace aps::test {

// The absolute path of a file of the project, given from its root.
std::filesystem::path project_path(const std::filesystem::path& relative);

std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view contents);

// A new empty folder, removed with all that it holds at the end of the scope.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

  // Writes a file in the folder, making any subfolder that it needs, and gives its path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view contents) const;

 private:
  std::filesystem::path path_;
};

}  // namespace aps::test
