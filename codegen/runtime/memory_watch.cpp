// The memory limit of the whole process, whoever allocates: the parser, Prolog, LLVM or the
// program.
//
// A timer samples what the kernel has counted, so no allocation pays for it. The timer runs on
// processor time: an idle process is never woken, and a busy one gets little past the limit.
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <ctime>

#include "codegen/runtime/host.h"
#include "codegen/runtime/internal.h"

// Null without AddressSanitizer.
extern "C" [[gnu::weak]] void __asan_init();  // NOLINT(readability-identifier-naming)

namespace aps::runtime {
namespace {

constexpr long nanoseconds_between_samples = 4'000'000;

// What is resident, less the pages of files such as aps itself. Zero if the system does not tell.
std::size_t private_bytes() {
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  std::array<char, 128> text{};
  const ssize_t length = read(file, text.data(), text.size() - 1);
  close(file);
  if (length <= 0) return 0;

  std::array<std::size_t, 3> pages{};
  char* rest = text.data();
  for (std::size_t& count : pages) count = std::strtoul(rest, &rest, 10);
  const auto [mapped, resident, of_files] = pages;
  return resident > of_files ? (resident - of_files) * static_cast<std::size_t>(getpagesize()) : 0;
}

void on_sample(int /*signal*/) {
  const int interrupted_errno = errno;
  if (private_bytes() > memory_limit()) stop_between_writes(Stop::MemoryLimit);
  errno = interrupted_errno;
}

}  // namespace

void watch_memory() {
  if (__asan_init != nullptr) return;  // most of the memory is then the sanitizer's
  struct sigaction action{};
  action.sa_handler = on_sample;
  action.sa_flags = SA_ONSTACK | SA_RESTART;
  sigfillset(&action.sa_mask);
  sigaction(SIGVTALRM, &action, nullptr);

  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGVTALRM;
  timer_t timer{};
  if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) != 0) return;
  const timespec interval{.tv_sec = 0, .tv_nsec = nanoseconds_between_samples};
  const itimerspec schedule{.it_interval = interval, .it_value = interval};
  timer_settime(timer, 0, &schedule, nullptr);
}

}  // namespace aps::runtime
