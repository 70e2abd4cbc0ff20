#include "frontend/read_source.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "frontend/diagnostic.h"

namespace aps {
namespace {

[[noreturn]] void refuse_unreadable(int error) {
  throw Failure({.code = Code::CannotRead,
                 .message = fmt::format("cannot read this file: {}", std::strerror(error))});
}

std::string read_bytes(std::FILE* file) {
  std::string bytes;
  std::array<char, 4096> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file) != 0) refuse_unreadable(errno);
  return bytes;
}

std::string read_bytes(const std::string& path) {
  if (path == "-") return read_bytes(stdin);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) refuse_unreadable(errno);
  return read_bytes(file.get());
}

}  // namespace

std::shared_ptr<const Source> read_source(const std::string& path) {
  return std::make_shared<Source>(display_name(path), read_bytes(path));
}

}  // namespace aps
