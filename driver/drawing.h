// The options of the subcommands that draw a derivation: in which format, and where.
#pragma once

#include <string>

#include "course/derive/derivation.h"
#include "driver/subcommand.h"

namespace aps::driver {

class Drawing {
 public:
  void declare(Arguments& arguments);  // --format -o

  // Throws a UsageError if the output is that file.
  void keep_off(const std::string& input) const;

  void write_text(const std::string& text) const;
  void draw(const derive::Derivation& derivation) const;

 private:
  using Renderer = std::string (*)(const derive::Derivation&);

  Renderer render_ = nullptr;  // null: by the name of the output
  std::string output_ = "-";
};

}  // namespace aps::driver
