// The files that a build reads and writes. Trouble is a Failure with Code::CannotWrite.
#pragma once

#include <string>
#include <string_view>

namespace aps::codegen {

enum class Mode : bool { Plain, Executable };

// Replaces the file whole or not at all. "-" is standard output.
void write_file(const std::string& path, std::string_view contents, Mode mode);

std::string read_file(const std::string& path);

// A folder that only this user can enter, removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  std::string path_of(std::string_view name) const { return path_ + "/" + std::string(name); }

 private:
  std::string path_;
};

}  // namespace aps::codegen
