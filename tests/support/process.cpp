// Child processes whose standard streams are files, so that no full pipe can block them.
#include "tests/support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <future>
#include <system_error>
#include <utility>

#include "tests/support/files.h"

namespace aps::test {
namespace {

// Starts the command as the leader of a new process group, on the files in, out and err.
pid_t spawn(std::vector<std::string>& command, const std::filesystem::path& streams) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const auto redirect = [&](int stream, const char* name, int flags) {
    posix_spawn_file_actions_addopen(&actions, stream, (streams / name).c_str(), flags, 0600);
  };
  redirect(STDIN_FILENO, "in", O_RDONLY);
  redirect(STDOUT_FILENO, "out", O_WRONLY | O_CREAT);
  redirect(STDERR_FILENO, "err", O_WRONLY | O_CREAT);

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(), "cannot run " + command[0]);
  }
  return child;
}

// Leaves the child unreaped, so that its number cannot go to another process before it is killed.
void wait_until_ended(pid_t child) {
  siginfo_t ignored;
  while (waitid(P_PID, child, &ignored, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
}

}  // namespace

ProcessResult run_command(std::vector<std::string> command, std::string_view input,
                          std::chrono::milliseconds timeout) {
  const TemporaryFolder streams;
  streams.write("in", input);
  const pid_t child = spawn(command, streams.path());

  const std::future<void> ended = std::async(std::launch::async, wait_until_ended, child);
  const bool timed_out = ended.wait_for(timeout) == std::future_status::timeout;
  if (timed_out) kill(-child, SIGKILL);
  ended.wait();

  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child) {
    throw std::system_error(errno, std::generic_category(), "cannot wait for " + command[0]);
  }
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
          .out = read_file(streams.path() / "out"),
          .err = read_file(streams.path() / "err"),
          .peak_memory_bytes = static_cast<std::size_t>(usage.ru_maxrss) * 1024,
          .timed_out = timed_out};
}

std::string aps_binary() { return APS_BINARY; }

ProcessResult run_aps(std::vector<std::string> arguments, std::string_view input,
                      std::chrono::milliseconds timeout) {
  arguments.insert(arguments.begin(), aps_binary());
  return run_command(std::move(arguments), input, timeout);
}

std::string first_line(std::string_view text) {
  return std::string(text.substr(0, text.find('\n')));
}

}  // namespace aps::test
