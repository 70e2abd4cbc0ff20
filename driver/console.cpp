#include "driver/console.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "frontend/diagnostic.h"

namespace aps::driver {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
    return;
  }
  throw Failure({.code = Code::CannotWrite,
                 .message = fmt::format("cannot write the output: {}", std::strerror(errno))});
}

void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace aps::driver
