// ECHO: a buffer in front of standard output, which a signal handler may drain at any moment.
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>

#include "codegen/runtime/host.h"
#include "codegen/runtime/internal.h"

namespace aps::runtime {
namespace {

constexpr std::size_t output_capacity = std::size_t{64} << 10U;

// The bytes from `sent` to `filled` are whole lines that are still to be written.
struct Output {
  std::array<char, output_capacity + (2 * longest_integer)> bytes;
  std::atomic<std::size_t> sent;
  std::atomic<std::size_t> filled;
  std::size_t flush_above;  // stays 0 on a terminal
  bool destination_known;
  std::atomic<bool> writing;
  std::atomic<void (*)()> ending;  // what a signal asked for during a write
};
constinit Output output{};

constexpr auto digit_pairs = [] {
  std::array<char, 200> pairs{};
  for (std::size_t number = 0; number < 100; ++number) {
    pairs[2 * number] = static_cast<char>('0' + (number / 10));
    pairs[(2 * number) + 1] = static_cast<char>('0' + (number % 10));
  }
  return pairs;
}();

// How many bytes the file took, or -1 if it never will.
ssize_t write_some(int file, const char* text, std::size_t length) {
  const ssize_t written = write(file, text, length);
  if (written >= 0) return written;
  if (errno == EAGAIN) {
    pollfd ready{.fd = file, .events = POLLOUT, .revents = 0};
    poll(&ready, 1, -1);
    return 0;
  }
  return errno == EINTR ? 0 : -1;
}

[[gnu::noinline]] void make_room() {
  if (!output.destination_known) {
    output.destination_known = true;
    if (isatty(STDOUT_FILENO) == 0) {
      flush_before_termination();
      output.flush_above = output_capacity;
      return;
    }
  }
  flush_output();
}

}  // namespace

// Digits come out last first, two at a time. `out` has room for longest_integer + 1 bytes.
char* format_integer(std::int64_t value, char* out) {
  auto rest = static_cast<std::uint64_t>(value);
  if (value < 0) {
    *out++ = '-';
    rest = 0 - rest;
  }
  std::array<char, 2 * longest_integer> scratch{};
  char* const end = scratch.data() + longest_integer;
  char* first = end;
  for (; rest >= 100; rest /= 100) {
    first -= 2;
    std::memcpy(first, &digit_pairs[2 * (rest % 100)], 2);
  }
  std::memcpy(first - 2, &digit_pairs[2 * rest], 2);
  first -= rest < 10 ? 1 : 2;
  std::memcpy(out, first, longest_integer);  // a fixed size is copied faster
  return out + (end - first);
}

void echo(std::int64_t value) {
  char* const start = output.bytes.data();
  char* end = format_integer(value, start + output.filled.load(std::memory_order_relaxed));
  *end++ = '\n';
  const auto filled = static_cast<std::size_t>(end - start);
  output.filled.store(filled, std::memory_order_release);
  if (filled > output.flush_above) make_room();
}

bool drain_output() {
  ssize_t written = 0;
  while (written >= 0 && output.sent < output.filled) {
    written = write_some(STDOUT_FILENO, &output.bytes[output.sent], output.filled - output.sent);
    if (written > 0) output.sent += static_cast<std::size_t>(written);
  }
  output.filled = 0;
  output.sent = 0;
  return written >= 0;
}

void flush_output() {
  output.writing = true;
  const bool succeeded = drain_output();
  output.writing = false;
  if (!succeeded) stop(Stop::CannotWrite);
  if (void (*ending)() = output.ending) ending();
}

// A handler cannot know how much of an interrupted write went out, so the write ends first.
bool defer_while_writing(void (*ending)()) {
  if (output.writing) output.ending = ending;
  return output.writing;
}

void write_error(const char* text, std::size_t length) {
  while (length > 0) {
    const ssize_t written = write_some(STDERR_FILENO, text, length);
    if (written < 0) return;
    text += written;
    length -= static_cast<std::size_t>(written);
  }
}

}  // namespace aps::runtime
