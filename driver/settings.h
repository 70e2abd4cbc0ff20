// The options that several subcommands share.
#pragma once

#include <cstddef>
#include <cstdint>

#include "driver/subcommand.h"
#include "frontend/diagnostic.h"
#include "frontend/dialect.h"

namespace aps::driver {

enum class Colour : std::uint8_t { Auto, Always, Never };

struct Settings {
  Dialect dialect;
  Colour colour = Colour::Auto;
  bool json_diagnostics = false;
  double timeout_seconds = 0;  // 0 for none
  std::uint64_t memory_mib = 2048;

  void declare(Arguments& arguments) {
    declare_dialect(arguments);
    declare_limits(arguments);
    declare_diagnostics(arguments);
  }
  void declare_dialect(Arguments& arguments);      // --edition --level --strict
  void declare_limits(Arguments& arguments);       // --timeout --max-memory
  void declare_diagnostics(Arguments& arguments);  // --color --diagnostics

  std::size_t memory_bytes() const { return memory_mib << 20U; }
  // Whether what is written to this file descriptor should be coloured.
  bool colours(int descriptor) const;
  // For standard error.
  std::string render(const Diagnostic& diagnostic, const Source& source) const;
};

// --with, whose values go to interp::load_variants.
void declare_variants(Arguments& arguments, std::vector<std::string>& names);

}  // namespace aps::driver
