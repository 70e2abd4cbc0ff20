#include "codegen/files.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "frontend/diagnostic.h"

namespace aps::codegen {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot(const std::string& action, int error) {
  throw Failure(Diagnostic{.code = Code::CannotWrite,
                           .message = "cannot " + action + ": " + std::strerror(error)});
}

}  // namespace

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) cannot("read `" + path + "`", errno);
  std::ostringstream contents;
  contents << file.rdbuf();
  return std::move(contents).str();
}

TemporaryFolder::TemporaryFolder() {
  std::error_code error;
  const fs::path parent = fs::temp_directory_path(error);
  // An absolute path, which `cc` cannot take for an option.
  path_ = fs::absolute((error ? "/tmp" : parent) / "aps-XXXXXX", error).string();
  if (mkdtemp(path_.data()) == nullptr) cannot("make the folder `" + path_ + "`", errno);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace aps::codegen
