// A child's standard output carries the program's. The last thing on its standard error is a
// report: a mark, then `CODE LINE COLUMN MESSAGE`, or the mark alone if all went well.
#include "course/run/children.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <list>
#include <new>
#include <sstream>
#include <system_error>
#include <thread>
#include <vector>

#include "codegen/runtime/host.h"
#include "frontend/stops.h"

namespace aps::run {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::string_view report_mark = "\036report ";
// A child keeps its own time limit. Its parent ends it only if it is this late.
constexpr double grace_seconds = 2;
constexpr int milliseconds_between_checks = 200;

std::string report_of(const Outcome& outcome) {
  if (!outcome.error) return std::string(report_mark);
  const Position at = outcome.position.value_or(Position{.line = 0, .column = 0});
  return fmt::format("{}{} {} {} {}", report_mark, static_cast<int>(*outcome.error), at.line,
                     at.column, outcome.message);
}

std::string report_of(const Diagnostic& stop) {
  return report_of(Outcome{.error = stop.code, .message = stop.message});
}

Outcome read_report(const std::string& errors) {
  const std::size_t mark = errors.rfind(report_mark);
  if (mark == std::string::npos) {
    return {.error = Code::InternalError, .message = "the run was killed, or crashed"};
  }
  std::istringstream fields(errors.substr(mark + report_mark.size()));
  int code = 0;
  Position at;
  if (!(fields >> code >> at.line >> at.column)) return {};
  Outcome outcome{.error = static_cast<Code>(code)};
  if (at.line != 0) outcome.position = at;
  std::getline(fields >> std::ws, outcome.message, '\0');
  return outcome;
}

void send(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
}

[[noreturn]] void live_as_child(const Work& work, std::size_t index, const Limits& limits) {
  const std::string recursion = report_of(recursion_limit_reached());
  const std::string memory = report_of(memory_limit_reached(limits.memory_bytes));
  const std::string time = report_of(time_limit_reached(limits.seconds));
  const std::string crash = report_of(internal_error());
  runtime::set_stop_messages({.recursion_limit = recursion.c_str(),
                              .memory_limit = memory.c_str(),
                              .time_limit = time.c_str(),
                              .cannot_write = crash.c_str(),
                              .crash = crash.c_str()});
  runtime::set_memory_limit(limits.memory_bytes);
  runtime::watch_memory();  // timers do not pass through a fork
  runtime::set_timeout(limits.seconds);
  try {
    const Outcome outcome = work(index);
    runtime::flush_output();
    send(STDOUT_FILENO, outcome.output);
    send(STDERR_FILENO, report_of(outcome));
  } catch (const std::bad_alloc&) {
    runtime::stop(runtime::Stop::MemoryLimit);
  } catch (...) {  // nothing may unwind into the parent's code
    runtime::stop(runtime::Stop::Crash);
  }
  _exit(0);
}

// A pipe from a child, and what has come through it.
class Channel {
 public:
  Channel() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    }
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    for (int& end : ends_) close_end(end);
  }

  void write_as(int file) {
    close_end(ends_[0]);
    dup2(ends_[1], file);
  }
  void only_read() { close_end(ends_[1]); }
  bool is_open() const { return ends_[0] >= 0; }
  pollfd request() const { return {.fd = ends_[0], .events = POLLIN, .revents = 0}; }
  std::string& text() { return text_; }

  void receive() {
    std::array<char, std::size_t{16} << 10U> bytes{};
    const ssize_t length = read(ends_[0], bytes.data(), bytes.size());
    if (length > 0) {
      text_.append(bytes.data(), static_cast<std::size_t>(length));
    } else if (length == 0 || errno != EINTR) {
      close_end(ends_[0]);
    }
  }

 private:
  static void close_end(int& end) {
    if (end >= 0) close(end);
    end = -1;
  }

  std::array<int, 2> ends_{-1, -1};
  std::string text_;
};

class Child {
 public:
  Child(const Work& work, std::size_t index, const Limits& limits)
      : index_(index), limits_(limits), process_(fork()) {
    if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot fork");
    if (process_ == 0) {
      output_.write_as(STDOUT_FILENO);
      errors_.write_as(STDERR_FILENO);
      live_as_child(work, index, limits);
    }
    output_.only_read();
    errors_.only_read();
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    kill(process_, SIGKILL);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  std::size_t index() const { return index_; }
  std::array<Channel*, 2> channels() { return {&output_, &errors_}; }

  // Nothing while it may go on.
  std::optional<Outcome> outcome() {
    std::string& output = output_.text();
    Outcome outcome;
    if (output.size() > limits_.output_bytes) {
      outcome = {.error = Code::SizeLimit,
                 .message = fmt::format("more than {} bytes of output", limits_.output_bytes)};
      output.resize(limits_.output_bytes);
      output.resize(output.rfind('\n') + 1);
    } else if (!output_.is_open() && !errors_.is_open()) {
      outcome = read_report(errors_.text());
    } else if (is_late()) {
      outcome = read_report(report_of(time_limit_reached(limits_.seconds)));
    } else {
      return std::nullopt;
    }
    outcome.output = std::move(output);
    return outcome;
  }

 private:
  // A child whose words are waiting to be read is not late: its parent is.
  bool is_late() const {
    const std::chrono::duration<double> age = Clock::now() - start_;
    if (limits_.seconds <= 0 || age.count() < limits_.seconds + grace_seconds) return false;
    std::array requests{output_.request(), errors_.request()};
    return poll(requests.data(), requests.size(), 0) == 0;
  }

  std::size_t index_;
  Limits limits_;
  Clock::time_point start_ = Clock::now();
  Channel output_;
  Channel errors_;
  pid_t process_;  // last, so that the pipes are made before the fork
};

void listen_to(std::list<Child>& children) {
  std::vector<Channel*> channels;
  std::vector<pollfd> requests;
  for (Child& child : children) {
    for (Channel* channel : child.channels()) {
      channels.push_back(channel);
      requests.push_back(channel->request());
    }
  }
  if (poll(requests.data(), requests.size(), milliseconds_between_checks) <= 0) return;
  for (std::size_t index = 0; index < requests.size(); ++index) {
    if (requests[index].revents != 0) channels[index]->receive();
  }
}

}  // namespace

void run_in_children(std::size_t count, const Limits& limits, const Work& work,
                     const Completed& completed) {
  const unsigned at_once =
      limits.processes != 0 ? limits.processes : std::max(1U, std::thread::hardware_concurrency());
  std::list<Child> children;
  for (std::size_t next = 0; next < count || !children.empty();) {
    while (next < count && children.size() < at_once) children.emplace_back(work, next++, limits);
    listen_to(children);
    children.remove_if([&](Child& child) {
      std::optional<Outcome> outcome = child.outcome();
      if (!outcome) return false;
      completed(child.index(), std::move(*outcome));
      return true;
    });
  }
}

}  // namespace aps::run
