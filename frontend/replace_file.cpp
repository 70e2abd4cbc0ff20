// A file is written beside its place and then renamed, so that a failure loses nothing.
#include "frontend/replace_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "frontend/diagnostic.h"

namespace aps {
namespace {

// These return an errno value, or 0.

int write_all(int file, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = write(file, contents.data(), contents.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) contents.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

int close_after(int file, int error) { return close(file) != 0 && error == 0 ? errno : error; }

// A file system with no owners or modes, such as FAT, refuses them; the contents still count.
int give_permissions(int draft, const std::filesystem::path& path, Permissions permissions) {
  struct stat old{};
  if (permissions == Permissions::Kept && stat(path.c_str(), &old) == 0) {
    // Renaming would get round a file's protection, since it needs only the folder's.
    if (access(path.c_str(), W_OK) != 0) return errno;
    if (fchown(draft, old.st_uid, old.st_gid) != 0) old.st_mode &= ~mode_t{S_ISUID | S_ISGID};
    fchmod(draft, old.st_mode & 07777U);
  } else {
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(draft, (permissions == Permissions::Executable ? 0777U : 0666U) & ~mask);
  }
  return 0;
}

int write_and_rename(const std::filesystem::path& path, std::string_view contents,
                     Permissions permissions) {
  std::string draft = (path.parent_path() / ".aps-XXXXXX").string();
  const int file = mkstemp(draft.data());
  if (file < 0) return errno;
  int error = give_permissions(file, path, permissions);
  if (error == 0) error = write_all(file, contents);
  // What the user wrote cannot be built again, so it must outlast a power cut.
  if (error == 0 && permissions == Permissions::Kept && fsync(file) != 0) error = errno;
  error = close_after(file, error);
  if (error == 0 && rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(draft.c_str());
  return error;
}

int write_to_path(const std::string& path, std::string_view contents, Permissions permissions) {
  if (path == "-") return write_all(STDOUT_FILENO, contents);
  std::error_code error;
  if (std::filesystem::exists(path, error) && !std::filesystem::is_regular_file(path, error)) {
    const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : close_after(file, write_all(file, contents));
  }
  const std::filesystem::path target = std::filesystem::weakly_canonical(path, error);
  return error ? error.value() : write_and_rename(target, contents, permissions);
}

}  // namespace

void replace_file(const std::string& path, std::string_view contents, Permissions permissions) {
  const int error = write_to_path(path, contents, permissions);
  if (error == 0) return;
  const std::string place = path == "-" ? "to standard output" : fmt::format("`{}`", path);
  throw Failure({.code = Code::CannotWrite,
                 .message = fmt::format("cannot write {}: {}", place, std::strerror(error))});
}

}  // namespace aps
