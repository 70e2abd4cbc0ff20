#include "course/grade/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>
#include <mutex>
#include <utility>

#include "frontend/diagnostic.h"

namespace aps::grade {
namespace {

using RunClock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds memory_check_interval{20};
constexpr rlim_t largest_written_file = rlim_t{1} << 30U;

// Reads the group of each command as it starts, and an empty line as it ends.
constexpr const char* watcher_script = R"(
while read -r line; do group=$line; done
[ -z "$group" ] || kill -KILL "-$group"
rm -rf -- "$1" || { sleep 1; chmod -R u+rwx -- "$1"; rm -rf -- "$1"; })";

[[noreturn]] void machine_fails(std::string_view action) {
  throw Failure({.code = Code::CannotWrite,
                 .message = fmt::format("the grader cannot {}: {}", action,
                                        std::generic_category().message(errno))});
}

class OwnedDescriptor {
 public:
  explicit OwnedDescriptor(int number = -1) : number_(number) {}
  OwnedDescriptor(const OwnedDescriptor&) = delete;
  OwnedDescriptor& operator=(const OwnedDescriptor&) = delete;
  ~OwnedDescriptor() { reset(); }

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }
  void reset(int number = -1) {
    if (number_ >= 0) close(number_);
    number_ = number;
  }

 private:
  int number_;
};

struct OutputPipe {
  OutputPipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) machine_fails("open a pipe");
    reader.reset(ends[0]);
    writer.reset(ends[1]);
    fcntl(reader.get(), F_SETFL, O_NONBLOCK);
  }

  // Takes what is there now, and stops once `text` is longer than `limit`.
  void drain_into(std::string& text, std::size_t limit) {
    std::array<char, 16384> buffer;
    while (reader.get() >= 0 && text.size() <= limit) {
      const ssize_t count = read(reader.get(), buffer.data(), buffer.size());
      if (count == 0) reader.reset();
      if (count <= 0) return;
      text.append(buffer.data(), count);
    }
  }

  OwnedDescriptor reader;
  OwnedDescriptor writer;
};

std::vector<char*> c_strings(const std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (const std::string& text : texts) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

struct Launch {
  std::vector<char*> words;
  std::vector<char*> environment;
  const char* folder;
  std::array<int, 3> streams;
  bool outlives_grader;
  volatile int error = 0;  // written by the child, which shares our memory until it executes
};

// Runs between vfork and exec, so it makes system calls only. A sanitizer's marks on the stack
// would stay behind in the parent.
[[noreturn, gnu::noinline, gnu::no_sanitize_address]] void become_command(Launch& launch) {
  setsid();
  if (!launch.outlives_grader) prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{0, 0};
  const rlimit file_size{largest_written_file, largest_written_file};
  setrlimit(RLIMIT_CORE, &no_core);
  setrlimit(RLIMIT_FSIZE, &file_size);
  for (int stream = 0; stream < 3; ++stream) {
    dup2(launch.streams[stream], stream);
    fcntl(stream, F_SETFD, 0);
  }
  closefrom(3);
  // Raw calls: a sanitizer's wrapper would record the change as the parent's.
  const std::array<std::uint64_t, 4> zeros{};  // the default action, and the empty set
  for (const int number : {SIGPIPE, SIGINT, SIGQUIT, SIGHUP, SIGTERM, SIGXFSZ}) {
    syscall(SYS_rt_sigaction, number, &zeros, nullptr, sizeof(std::uint64_t));
  }
  syscall(SYS_rt_sigprocmask, SIG_SETMASK, &zeros, nullptr, sizeof(std::uint64_t));
  if (chdir(launch.folder) == 0) {
    execvpe(launch.words[0], launch.words.data(), launch.environment.data());
  }
  launch.error = errno;
  _exit(127);
}

// vfork, since fork would copy the page tables of the whole grader for every run, and
// posix_spawn cannot set the child's limits.
pid_t start_process(Launch& launch) {
  const std::shared_lock lock(process_start_lock());
  const pid_t child = vfork();  // NOLINT(bugprone-unsafe-functions)
  if (child == 0) become_command(launch);
  if (child < 0) machine_fails("start a process");
  return child;
}

int wait_for_process(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) break;
  }
  return status;
}

// It is left unreaped, so that its number still names its group and no other.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

std::vector<pid_t> family_of(pid_t ancestor) {
  std::vector<pid_t> family{ancestor};
  for (std::size_t next = 0; next < family.size(); ++next) {
    std::error_code gone;
    std::filesystem::directory_iterator thread(fmt::format("/proc/{}/task", family[next]), gone);
    for (; !gone && thread != std::filesystem::directory_iterator(); thread.increment(gone)) {
      std::ifstream children(thread->path() / "children");
      for (pid_t child = 0; children >> child;) family.push_back(child);
    }
  }
  return family;
}

// A limit on address space would stop a JVM, which reserves far more than it uses. Pages of files
// are not counted, since processes share them.
std::size_t resident_bytes_of_family(pid_t ancestor) {
  std::size_t pages = 0;
  for (const pid_t member : family_of(ancestor)) {
    std::size_t reserved = 0;
    std::size_t resident = 0;
    std::size_t shared = 0;
    std::ifstream figures(fmt::format("/proc/{}/statm", member));
    if (figures >> reserved >> resident >> shared) pages += resident - std::min(shared, resident);
  }
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

// Collects output until the child ends or passes a limit.
Ending supervise(pid_t child, OutputPipe& out, OutputPipe& err, const RunLimits& limits,
                 Execution& execution) {
  const OwnedDescriptor end_notice(static_cast<int>(syscall(SYS_pidfd_open, child, 0)));
  const auto pause = end_notice.get() < 0 ? 1 : memory_check_interval.count();
  const auto deadline = RunClock::now() + limits.time;
  auto next_memory_check = RunClock::now() + memory_check_interval;
  for (;;) {
    std::array<pollfd, 3> events{{{out.reader.get(), POLLIN, 0},
                                  {err.reader.get(), POLLIN, 0},
                                  {end_notice.get(), POLLIN, 0}}};
    poll(events.data(), events.size(), static_cast<int>(pause));
    const bool ended = has_ended(child);
    out.drain_into(execution.out, limits.output_bytes);
    err.drain_into(execution.err, limits.output_bytes);
    if (execution.out.size() + execution.err.size() > limits.output_bytes) return Ending::Flood;
    if (ended) return Ending::Exited;
    if (RunClock::now() >= deadline) return Ending::Timeout;
    if (RunClock::now() >= next_memory_check) {
      if (resident_bytes_of_family(child) > limits.memory_bytes) return Ending::OutOfMemory;
      next_memory_check = RunClock::now() + memory_check_interval;
    }
  }
}

std::filesystem::path unique_folder(const std::filesystem::path& prefix) {
  std::string name = prefix.string() + "XXXXXX";
  if (mkdtemp(name.data()) == nullptr) machine_fails(fmt::format("make the folder `{}`", name));
  return name;
}

}  // namespace

std::shared_mutex& process_start_lock() {
  static std::shared_mutex lock;
  return lock;
}

Workplace::Workplace() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    machine_fails("open a pipe");
  }
  OwnedDescriptor ours(ends[0]);
  const OwnedDescriptor theirs(ends[1]);
  const OwnedDescriptor nowhere(open("/dev/null", O_WRONLY | O_CLOEXEC));
  const char* const chosen = std::getenv("TMPDIR");
  const std::filesystem::path parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  path_ = std::filesystem::canonical(unique_folder(parent / "aps-grade-"));

  const std::vector<std::string> words{"/bin/sh", "-c", watcher_script, "aps-watcher", path_};
  const std::vector<std::string> environment{"PATH=/usr/bin:/bin"};
  Launch launch{c_strings(words),
                c_strings(environment),
                "/",
                {theirs.get(), nowhere.get(), nowhere.get()},
                true};
  watcher_ = start_process(launch);
  line_to_watcher_ = ours.release();
}

Workplace::~Workplace() {
  shutdown(line_to_watcher_, SHUT_WR);
  close(line_to_watcher_);
  wait_for_process(watcher_);
}

std::filesystem::path Workplace::new_folder() const { return unique_folder(path_ / "tmp-"); }

Execution Workplace::execute(const Command& command, const RunLimits& limits) const {
  const auto tell_watcher = [&](std::string_view line) {
    send(line_to_watcher_, line.data(), line.size(), MSG_NOSIGNAL);
  };
  const OwnedDescriptor no_input(open("/dev/null", O_RDONLY | O_CLOEXEC));
  if (no_input.get() < 0) machine_fails("open /dev/null");
  OutputPipe out;
  OutputPipe err;
  Launch launch{c_strings(command.words),
                c_strings(command.environment),
                command.folder.c_str(),
                {no_input.get(), out.writer.get(), err.writer.get()},
                false};
  const pid_t child = start_process(launch);
  tell_watcher(fmt::format("{}\n", child));
  out.writer.reset();
  err.writer.reset();

  Execution execution;
  execution.ending = supervise(child, out, err, limits, execution);
  if (execution.ending != Ending::Exited) {
    // Some commands, such as `timeout`, move to a group of their own.
    for (const pid_t member : family_of(child)) kill(member, SIGKILL);
  }
  kill(-child, SIGKILL);
  tell_watcher("\n");
  const int status = wait_for_process(child);
  if (launch.error != 0) return {Ending::NotStarted, launch.error, "", ""};
  if (execution.ending == Ending::Exited) {
    if (WIFSIGNALED(status)) execution.ending = Ending::Signalled;
    execution.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  }
  return execution;
}

}  // namespace aps::grade
