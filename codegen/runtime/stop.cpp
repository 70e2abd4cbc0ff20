// Ending the process when a limit is reached, and the timer behind the time limit.
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "codegen/runtime/host.h"
#include "codegen/runtime/internal.h"

namespace aps::runtime {
namespace {

constinit StopMessages stop_messages{
    .recursion_limit = "aps: error: the recursion is too deep [recursion-limit]\n",
    .memory_limit = "aps: error: the memory limit is reached [memory-limit]\n",
    .time_limit = "aps: error: the time limit is reached [time-limit]\n",
    .cannot_write = "aps: error: cannot write to standard output [cannot-write]\n",
    .crash = "aps: internal error: invalid memory access; this is a bug in aps\n",
};

[[noreturn]] void exit_with(const char* message, int status) {
  write_error(message, std::strlen(message));
  _exit(status);
}

void mask_timer(int how) {
  sigset_t timer;
  sigemptyset(&timer);
  sigaddset(&timer, SIGALRM);
  sigprocmask(how, &timer, nullptr);
}

void on_timer(int /*signal*/) {
  if (!defer_timeout_while_writing()) stop(Stop::TimeLimit);
}

}  // namespace

void set_stop_messages(const StopMessages& messages) { stop_messages = messages; }

void stop(Stop reason) {
  mask_timer(SIG_BLOCK);
  if (!drain_output()) reason = Stop::CannotWrite;
  switch (reason) {
    case Stop::RecursionLimit: exit_with(stop_messages.recursion_limit, 5);
    case Stop::MemoryLimit: exit_with(stop_messages.memory_limit, 5);
    case Stop::TimeLimit: exit_with(stop_messages.time_limit, 5);
    case Stop::CannotWrite: exit_with(stop_messages.cannot_write, 2);
    case Stop::Crash: break;
  }
  exit_with(stop_messages.crash, 70);
}

void set_timeout(double seconds) {
  itimerval timer{};
  if (seconds > 0) {
    struct sigaction action{};
    action.sa_handler = on_timer;
    action.sa_flags = SA_ONSTACK;
    sigaction(SIGALRM, &action, nullptr);
    mask_timer(SIG_UNBLOCK);
    const auto microseconds = static_cast<std::int64_t>(std::clamp(seconds * 1e6, 1.0, 1e15));
    timer.it_value = {.tv_sec = microseconds / 1'000'000, .tv_usec = microseconds % 1'000'000};
  }
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace aps::runtime
