#include "frontend/read_source.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "frontend/diagnostic.h"
#include "frontend/encoding.h"

namespace aps {
namespace {

Diagnostic why_unreadable(const std::string& path, int error) {
  if (error == EISDIR) {
    return {.code = Code::CannotRead,
            .message = "this is a directory, not a file",
            .hint = "name one of the `.aps` files in it"};
  }
  Diagnostic diagnostic{.code = Code::CannotRead,
                        .message = fmt::format("cannot read this file: {}", std::strerror(error))};
  std::error_code ignored;
  if (path.empty()) {
    diagnostic.hint = "the file's name is empty; for standard input, write `-`";
  } else if (error == ENOENT && std::filesystem::exists(path + ".aps", ignored)) {
    diagnostic.hint = fmt::format("did you mean `{}.aps`?", display_name(path));
  }
  return diagnostic;
}

[[noreturn]] void refuse_oversized() {
  throw Failure(
      {.code = Code::SizeLimit,
       .message = fmt::format("this file is larger than the limit of {} MiB", max_source_mebibytes),
       .hint = "check that it is the program that you meant"});
}

// The size is checked on the way, because a pipe or a device may never end.
std::string read_bytes(std::FILE* file, const std::string& path) {
  std::string bytes;
  std::array<char, 4096> chunk{};
  while (std::feof(file) == 0) {
    const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file);
    if (std::ferror(file) != 0) throw Failure(why_unreadable(path, errno));
    bytes.append(chunk.data(), count);
    if (bytes.size() > max_source_bytes) refuse_oversized();
  }
  return bytes;
}

std::string read_bytes(const std::string& path) {
  if (path == "-") return read_bytes(stdin, path);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) throw Failure(why_unreadable(path, errno));
  return read_bytes(file.get(), path);
}

}  // namespace

std::string display_name(const std::string& path) {
  return path == "-" ? "<stdin>" : decode_text(path);
}

std::shared_ptr<const Source> read_source(const std::string& path) {
  return std::make_shared<Source>(display_name(path), decode_text(read_bytes(path)));
}

}  // namespace aps
