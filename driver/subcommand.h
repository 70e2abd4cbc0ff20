// How a subcommand declares its arguments. CLI11 does the parsing, in command_line.cpp alone,
// because its header takes long to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "driver/exit_status.h"

namespace CLI {
class App;
}

namespace aps::driver {

// A name is "FILE" for a positional argument, and "--out" or "-o,--out" for an option.
// `placeholder` is what --help shows for an option's value.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(app) {}

  void required(const std::string& name, std::string& value, const std::string& help);
  void required(const std::string& name, std::vector<std::string>& values, const std::string& help);
  void optional(const std::string& name, std::string& value, const std::string& help);
  void optional(const std::string& name, std::vector<std::string>& values, const std::string& help);

  void flag(const std::string& name, bool& value, const std::string& help);
  void option(const std::string& name, const std::string& placeholder, std::string& value,
              const std::string& help);
  // May be given several times, with one value each.
  void option(const std::string& name, const std::string& placeholder,
              std::vector<std::string>& values, const std::string& help);
  void whole_number(const std::string& name, const std::string& placeholder, std::uint64_t& value,
                    std::uint64_t least, std::uint64_t most, const std::string& help);
  void seconds(const std::string& name, double& value, const std::string& help);

  // One word of a list. `variable` names an environment variable that gives the default.
  template <typename T>
  void choice(const std::string& name, T& value,
              const std::vector<std::pair<std::string, T>>& choices, const std::string& help,
              const std::string& variable = "") {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& choice : choices) words.push_back(choice.first);
    const auto choose = [&value, choices](std::size_t index) { value = choices[index].second; };
    word(name, words, choose, help, variable);
  }

 private:
  void word(const std::string& name, const std::vector<std::string>& words,
            const std::function<void(std::size_t)>& choose, const std::string& help,
            const std::string& variable);

  CLI::App& app_;
};

class Subcommand {
 public:
  virtual ~Subcommand() = default;

  virtual void declare(Arguments& arguments) = 0;
  virtual Exit run() = 0;
};

// Arguments that parse but make no sense together. It ends the command with Exit::Usage.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace aps::driver
