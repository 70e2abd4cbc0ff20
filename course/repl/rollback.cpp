#include "course/repl/rollback.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>

namespace aps::repl {
namespace {

pid_t copy_process() {
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  return child;
}

// So that killing the first process leaves none of the copies behind.
void end_with(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) raise(SIGKILL);
}

// A copy that was replaced is killed, so any other ending is that of the last.
[[noreturn]] void end_as_the_last_copy() {
  int last = SIGKILL;
  for (int status = 0; wait(&status) > 0 || errno == EINTR;) {
    if (!WIFSIGNALED(status) || WTERMSIG(status) != SIGKILL) last = status;
  }
  if (WIFSIGNALED(last)) {
    std::signal(WTERMSIG(last), SIG_DFL);
    raise(WTERMSIG(last));
  }
  _exit(WEXITSTATUS(last));
}

}  // namespace

Rollback::Rollback() : first_process_(getpid()) {
  std::signal(SIGCHLD, SIG_DFL);     // were it ignored, there would be no status to wait for
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // a copy that loses its parent becomes this process's child
  if (copy_process() != 0) end_as_the_last_copy();
  end_with(first_process_);
}

Rollback::Ending Rollback::attempt(const std::function<bool()>& work) const {
  const pid_t original = getpid();
  if (const pid_t copy = copy_process(); copy != 0) {
    int status = 0;
    while (waitpid(copy, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(status)) return {.signal = WTERMSIG(status)};
    return {.status = WEXITSTATUS(status)};
  }
  end_with(original);
  if (!work()) _exit(1);
  prctl(PR_SET_PDEATHSIG, 0);
  kill(original, SIGKILL);
  while (getppid() == original) usleep(100);
  end_with(first_process_);
  return {.succeeded = true};
}

}  // namespace aps::repl
