// Running a command as a user would, and seeing all that it did.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace aps::test {

struct ProcessResult {
  int status = 0;  // The exit status, or minus the signal that ended the process.
  std::string out;
  std::string err;
  // Peak resident size. Linux starts the count at the caller's own, so it errs on the high side.
  std::size_t peak_memory_bytes = 0;
  bool timed_out = false;
};

// Long enough for a busy machine: it is there to end a hang, not to measure speed.
inline constexpr std::chrono::seconds default_timeout{120};

// Runs a program, looked up in PATH, with its arguments and no shell. When time is out, it is
// killed with its children. Throws if it cannot be started. Threads may call this concurrently.
ProcessResult run_command(std::vector<std::string> command, std::string_view input = "",
                          std::chrono::milliseconds timeout = default_timeout);

// The path of the `aps` of this build.
std::string aps_binary();

// run_aps({"run", "-"}, "[ ECHO 1 ]")
ProcessResult run_aps(std::vector<std::string> arguments, std::string_view input = "",
                      std::chrono::milliseconds timeout = default_timeout);

// The text up to its first newline.
std::string first_line(std::string_view text);

}  // namespace aps::test
