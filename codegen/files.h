// The scratch files of a build. Trouble is a Failure with Code::CannotWrite.
#pragma once

#include <string>
#include <string_view>

namespace aps::codegen {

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
