// Runs aps on a pseudo-terminal, and types at it.
#pragma once

#include <fcntl.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>
#include <utility>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {

inline constexpr int patience_ms = 10'000;

class PseudoTerminal : public testing::Test {
 protected:
  void TearDown() override {
    if (child_ > 0) kill(child_, SIGKILL);
    wait_for_exit();
  }

  void start_aps(const char* subcommand, const char* argument) {
    const std::string binary = aps_binary();
    const std::string variable = "HOME=" + home_.path().string();
    const std::array<const char*, 3> environment{variable.c_str(), "TERM=xterm", nullptr};
    screen_ = posix_openpt(O_RDWR | O_NOCTTY);
    ASSERT_EQ(unlockpt(screen_), 0);
    child_ = fork();
    if (child_ == 0) {
      setsid();  // The first terminal that it opens now sends it Ctrl-C.
      const int terminal = open(ptsname(screen_), O_RDWR);
      for (const int standard : {0, 1, 2}) dup2(terminal, standard);
      close(screen_);
      execle(binary.c_str(), "aps", subcommand, argument, nullptr, environment.data());
      _exit(127);
    }
  }

  int wait_for_exit() {
    if (child_ <= 0) return -1;
    int status = 0;
    waitpid(std::exchange(child_, 0), &status, 0);
    close(screen_);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  void send(std::string_view keys) const {
    ASSERT_EQ(write(screen_, keys.data(), keys.size()), static_cast<ssize_t>(keys.size()));
  }

  // Waits until `text` is shown, and gives what came before it.
  std::string expect(std::string_view text) {
    while (shown_.find(text) == std::string::npos) {
      std::array<char, 4096> buffer{};
      pollfd ready{screen_, POLLIN, 0};
      const ssize_t count =
          poll(&ready, 1, patience_ms) == 1 ? read(screen_, buffer.data(), buffer.size()) : 0;
      if (count <= 0) throw std::runtime_error("no `" + std::string(text) + "` in: " + shown_);
      shown_.append(buffer.data(), static_cast<std::size_t>(count));
      std::erase(shown_, '\r');
    }
    std::string before = shown_.substr(0, shown_.find(text));
    shown_.erase(0, before.size() + text.size());
    return before;
  }

  // Types once the program waits for keys, as a person would, and then waits for `reply`.
  std::string type(std::string_view keys, std::string_view reply) {
    for (int waited = 0; waited < patience_ms && !is_waiting_for_keys(); ++waited) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    send(keys);
    return expect(reply);
  }

  const TemporaryFolder& home() const { return home_; }

 private:
  bool is_waiting_for_keys() const {
    termios modes{};
    tcgetattr(screen_, &modes);
    const std::string state = read_file("/proc/" + std::to_string(child_) + "/stat");
    return (modes.c_lflag & ICANON) == 0 && state.find(") S ") != std::string::npos;
  }

  TemporaryFolder home_;
  int screen_ = -1;
  pid_t child_ = 0;
  std::string shown_;
};

}  // namespace aps::test
