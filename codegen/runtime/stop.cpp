// Ending the process on a limit or at the user's wish, and the timer behind the time limit.
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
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

constexpr std::array terminating_signals{SIGINT, SIGTERM, SIGHUP};

// The signals whose handlers write the output, and so must not interrupt one another.
sigset_t ending_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : terminating_signals) sigaddset(&signals, signal);
  for (const int signal : {SIGALRM, SIGVTALRM}) sigaddset(&signals, signal);
  return signals;
}

void mask_ending_signals(int how) {
  const sigset_t signals = ending_signals();
  sigprocmask(how, &signals, nullptr);
}

void handle(int signal, void (*handler)(int), unsigned flags = 0) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_mask = ending_signals();
  action.sa_flags = static_cast<int>(SA_ONSTACK | flags);
  sigaction(signal, &action, nullptr);
}

constinit std::atomic<Stop> deferred_reason{};
constinit std::atomic<int> terminating_signal{};

void on_timer(int /*signal*/) { stop_between_writes(Stop::TimeLimit); }

// The signal has its default action back, so that the parent learns what ended the process.
void terminate_after_output() {
  drain_output();
  raise(terminating_signal);
}

void on_termination(int signal) {
  terminating_signal = signal;
  if (!defer_while_writing(terminate_after_output)) terminate_after_output();
}

}  // namespace

void set_stop_messages(const StopMessages& messages) { stop_messages = messages; }

void stop(Stop reason) {
  mask_ending_signals(SIG_BLOCK);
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

void stop_between_writes(Stop reason) {
  deferred_reason = reason;
  if (!defer_while_writing([] { stop(deferred_reason); })) stop(reason);
}

// A signal that is ignored, as under nohup, or that has a handler already, is left alone.
void flush_before_termination() {
  for (const int signal : terminating_signals) {
    struct sigaction current{};
    sigaction(signal, nullptr, &current);
    if (current.sa_handler == SIG_DFL) handle(signal, on_termination, SA_RESETHAND);
  }
}

void set_timeout(double seconds) {
  itimerval timer{};
  if (seconds > 0) {
    handle(SIGALRM, on_timer);
    mask_ending_signals(SIG_UNBLOCK);
    const auto microseconds = static_cast<std::int64_t>(std::clamp(seconds * 1e6, 1.0, 1e15));
    timer.it_value = {.tv_sec = microseconds / 1'000'000, .tv_usec = microseconds % 1'000'000};
  }
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace aps::runtime
