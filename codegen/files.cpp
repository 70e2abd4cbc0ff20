// A file is written beside its place and then renamed, so that a failure loses nothing.
#include "codegen/files.h"

#include <fcntl.h>
#include <sys/stat.h>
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

// These return an errno value, or 0.

int write_all(int file, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = write(file, contents.data(), contents.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) contents.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

int write_and_close(int file, std::string_view contents) {
  if (file < 0) return errno;
  const int error = write_all(file, contents);
  return close(file) != 0 && error == 0 ? errno : error;
}

int replace_file(const fs::path& path, std::string_view contents, Mode mode) {
  std::string draft = (path.parent_path() / ".aps-XXXXXX").string();
  const int file = mkstemp(draft.data());
  if (file < 0) return errno;
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(file, (mode == Mode::Executable ? 0777U : 0666U) & ~mask);
  int error = write_and_close(file, contents);
  if (error == 0 && rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(draft.c_str());
  return error;
}

int write_to_path(const std::string& path, std::string_view contents, Mode mode) {
  std::error_code error;
  // A device or a pipe is written to, and a symbolic link is followed: neither is replaced.
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    return write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), contents);
  }
  const fs::path target = fs::weakly_canonical(path, error);
  return error ? error.value() : replace_file(target, contents, mode);
}

}  // namespace

void write_file(const std::string& path, std::string_view contents, Mode mode) {
  if (path == "-") {
    if (const int error = write_all(STDOUT_FILENO, contents)) {
      cannot("write to standard output", error);
    }
  } else if (const int error = write_to_path(path, contents, mode)) {
    cannot("write `" + path + "`", error);
  }
}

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
