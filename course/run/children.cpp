// A child's standard output carries the program's. The last thing on its standard error is a
// report: a mark, then `CODE LINE COLUMN MESSAGE`, or the mark alone if all went well. A second
// mark follows if it lives on, and waits for the index of more work.
#include "course/run/children.h"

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
#include <utility>
#include <vector>

#include "codegen/runtime/host.h"
#include "course/run/channel.h"
#include "frontend/stops.h"

namespace aps::run {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::string_view report_mark = "\036report ";
constexpr std::string_view ready_mark = "\036ready";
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

// Nothing once the parent has gone.
std::optional<std::size_t> next_order(Channel& orders) {
  while (orders.is_open() && !orders.text().ends_with('\n')) orders.receive();
  if (!orders.is_open()) return std::nullopt;
  return std::stoul(std::exchange(orders.text(), ""));
}

[[noreturn]] void live_as_child(const Work& work, Channel& orders, const Limits& limits) {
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
  try {
    while (const std::optional<std::size_t> index = next_order(orders)) {
      runtime::set_timeout(limits.seconds);
      const Outcome outcome = work(*index);
      runtime::flush_output();
      runtime::set_timeout(0);
      send(STDOUT_FILENO, outcome.output);
      send(STDERR_FILENO, report_of(outcome).append(ready_mark));
    }
  } catch (const std::bad_alloc&) {
    runtime::stop(runtime::Stop::MemoryLimit);
  } catch (...) {  // nothing may unwind into the parent's code
    runtime::stop(runtime::Stop::Crash);
  }
  _exit(0);
}

class Child {
 public:
  Child(const Work& work, const Limits& limits) : limits_(limits), process_(fork()) {
    if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot fork");
    if (process_ == 0) {
      orders_.only_read();
      output_.write_as(STDOUT_FILENO);
      errors_.write_as(STDERR_FILENO);
      live_as_child(work, orders_, limits);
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

  void start(std::size_t index) {
    index_ = index;
    ++started_;
    is_ready_ = false;
    start_ = Clock::now();
    orders_.send(fmt::format("{}\n", index));
  }

  std::size_t index() const { return index_; }
  std::size_t started() const { return started_; }
  bool is_ready() const { return is_ready_; }  // for more work
  std::array<Channel*, 2> channels() { return {&output_, &errors_}; }

  // Nothing while it may go on.
  std::optional<Outcome> outcome() {
    std::string& output = output_.text();
    std::string& errors = errors_.text();
    // The output was written before the report, so all of it is in the pipe by now.
    const bool has_reported = errors.ends_with(ready_mark);
    while (has_reported && output_.has_news()) output_.receive();

    Outcome outcome;
    if (output.size() > limits_.output_bytes) {
      outcome = {.error = Code::SizeLimit,
                 .message = fmt::format("more than {} bytes of output", limits_.output_bytes)};
      output.resize(limits_.output_bytes);
      output.resize(output.rfind('\n') + 1);
    } else if (has_reported) {
      outcome = read_report(errors.substr(0, errors.size() - ready_mark.size()));
      is_ready_ = true;
    } else if (!output_.is_open() && !errors_.is_open()) {
      outcome = read_report(errors);
    } else if (is_late()) {
      outcome = read_report(report_of(time_limit_reached(limits_.seconds)));
    } else {
      return std::nullopt;
    }
    errors.clear();
    outcome.output = std::exchange(output, "");
    return outcome;
  }

 private:
  // A child whose words are waiting to be read is not late: its parent is.
  bool is_late() const {
    const std::chrono::duration<double> age = Clock::now() - start_;
    if (limits_.seconds <= 0 || age.count() < limits_.seconds + grace_seconds) return false;
    return !output_.has_news() && !errors_.has_news();
  }

  Limits limits_;
  std::size_t index_ = 0;
  std::size_t started_ = 0;
  bool is_ready_ = false;
  Clock::time_point start_;
  Channel orders_;  // the parent keeps both ends, so that a dead child raises no SIGPIPE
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

// What earlier work left in the process may be the cause of these.
bool needs_second_opinion(const Outcome& outcome) {
  return outcome.error == Code::MemoryLimit || outcome.error == Code::RecursionLimit ||
         outcome.error == Code::InternalError;
}

}  // namespace

void run_in_children(std::size_t count, const Limits& limits, const Work& work,
                     const Completed& completed, std::size_t pieces_per_child) {
  const unsigned at_once =
      limits.processes != 0 ? limits.processes : std::max(1U, std::thread::hardware_concurrency());
  std::list<Child> children;
  std::vector<std::size_t> to_redo;
  for (std::size_t next = 0; next < count || !children.empty();) {
    while (next < count && children.size() < at_once) {
      children.emplace_back(work, limits).start(next++);
    }
    listen_to(children);
    children.remove_if([&](Child& child) {
      std::optional<Outcome> outcome = child.outcome();
      if (!outcome) return false;
      if (child.started() > 1 && needs_second_opinion(*outcome)) {
        to_redo.push_back(child.index());
        return true;
      }
      completed(child.index(), std::move(*outcome));
      const bool goes_on = child.is_ready() && child.started() < pieces_per_child && next < count;
      if (goes_on) child.start(next++);
      return !goes_on;
    });
    for (const std::size_t index : std::exchange(to_redo, {})) {
      children.emplace_back(work, limits).start(index);
    }
  }
}

}  // namespace aps::run
