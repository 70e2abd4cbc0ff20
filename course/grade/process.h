// Runs commands that cannot be trusted to end, to stay small or to clean up after themselves.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <shared_mutex>
#include <string>
#include <vector>

#include "course/grade/config.h"

namespace aps::grade {

struct Command {
  std::vector<std::string> words;  // the first is looked up in PATH; no shell reads them
  std::filesystem::path folder;
  std::vector<std::string> environment;  // NAME=value
};

enum class Ending : std::uint8_t { Exited, Signalled, NotStarted, Timeout, Flood, OutOfMemory };

struct Execution {
  Ending ending = Ending::Exited;
  int code = 0;  // the exit status, the signal, or the errno of a command that did not start
  std::string out;
  std::string err;
};

// A scratch folder, and a small process that watches over it. When this object or the whole grader
// ends, even by SIGKILL, the watcher kills the command under way and removes the folder.
class Workplace {
 public:
  Workplace();
  Workplace(const Workplace&) = delete;
  Workplace& operator=(const Workplace&) = delete;
  ~Workplace();

  const std::filesystem::path& path() const { return path_; }

  // A new empty folder inside, whose name tells nothing.
  std::filesystem::path new_folder() const;

  // The command has no input, and a session and process group of its own, which ends with it.
  // Throws a Failure if the machine has no process or descriptor to spare.
  Execution execute(const Command& command, const RunLimits& limits) const;

 private:
  std::filesystem::path path_;
  pid_t watcher_ = -1;
  int line_to_watcher_ = -1;
};

// To be held while writing a program. A process that another thread starts meanwhile would inherit
// the open file for an instant, and Linux refuses to run a file that is open for writing.
std::shared_mutex& process_start_lock();

}  // namespace aps::grade
