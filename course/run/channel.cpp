#include "course/run/channel.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace aps::run {
namespace {

void close_end(int& end) {
  if (end >= 0) close(end);
  end = -1;
}

}  // namespace

void send(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
}

Channel::Channel() {
  if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
}

Channel::~Channel() {
  for (int& end : ends_) close_end(end);
}

void Channel::write_as(int file) {
  close_end(ends_[0]);
  dup2(ends_[1], file);
}

void Channel::only_read() { close_end(ends_[1]); }

bool Channel::has_news() const {
  pollfd question = request();
  int ready = 0;
  while ((ready = poll(&question, 1, 0)) < 0 && errno == EINTR) {
  }
  return ready > 0;
}

void Channel::receive() {
  std::array<char, std::size_t{16} << 10U> bytes{};
  const ssize_t length = read(ends_[0], bytes.data(), bytes.size());
  if (length > 0) {
    text_.append(bytes.data(), static_cast<std::size_t>(length));
  } else if (length == 0 || errno != EINTR) {
    close_end(ends_[0]);
  }
}

}  // namespace aps::run
