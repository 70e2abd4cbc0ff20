// What a built program does for itself that the driver does for `aps run`: start, and report.
#include <unistd.h>

#include <array>
#include <cstring>

#include "codegen/runtime/abi.h"
#include "codegen/runtime/internal.h"

namespace aps::runtime {
namespace {

void write_error_integer(std::int64_t value) {
  std::array<char, longest_integer + 1> digits{};
  const char* end = format_integer(value, digits.data());
  write_error(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

}  // namespace

int aps_main(void (*program)(), const StopMessages* messages, std::size_t memory_limit,
             double timeout_seconds) {
  set_stop_messages(*messages);
  set_memory_limit(memory_limit);
  return run_on_large_stack([&] {
    set_timeout(timeout_seconds);
    start_collector();
    program();
    set_timeout(0);
    flush_output();
    return 0;
  });
}

void aps_fail(const char* text, std::int64_t first, std::int64_t second,
              bool in_skippable_operand) {
  set_timeout(0);
  flush_output();
  for (bool shown = true;;) {
    const std::size_t length = std::strlen(text);
    if (shown) write_error(text, length);
    switch (static_cast<Directive>(text[length + 1])) {
      case Directive::End: _exit(1);
      case Directive::FirstValue: write_error_integer(first); break;
      case Directive::SecondValue: write_error_integer(second); break;
      case Directive::BeginSkippable: shown = in_skippable_operand; break;
      case Directive::EndSkippable: shown = true; break;
    }
    text += length + 2;
  }
}

}  // namespace aps::runtime
