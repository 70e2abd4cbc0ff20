// A pipe between a process and its child, and what has come through it.
#pragma once

#include <poll.h>

#include <array>
#include <string>
#include <string_view>

namespace aps::run {

// Gives up in silence if the file takes no more.
void send(int file, std::string_view text);

class Channel {
 public:
  Channel();  // throws std::system_error
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  void write_as(int file);
  void only_read();
  void send(std::string_view text) const { run::send(ends_[1], text); }

  bool is_open() const { return ends_[0] >= 0; }
  pollfd request() const { return {.fd = ends_[0], .events = POLLIN, .revents = 0}; }
  bool has_news() const;  // whether `receive` would not wait
  void receive();
  std::string& text() { return text_; }

 private:
  std::array<int, 2> ends_{-1, -1};
  std::string text_;
};

}  // namespace aps::run
