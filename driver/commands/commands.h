// The list of subcommands. Each is defined in the file of its name.
#pragma once

#include <memory>
#include <string_view>

#include "driver/subcommand.h"

namespace aps::driver {

struct CommandInfo {
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  std::unique_ptr<Subcommand> (*make)();
};

extern const CommandInfo run_command;
extern const CommandInfo check_command;
extern const CommandInfo parse_command;
extern const CommandInfo build_command;
extern const CommandInfo fmt_command;
extern const CommandInfo match_command;
extern const CommandInfo rewrite_command;
extern const CommandInfo derive_command;
extern const CommandInfo gen_command;
extern const CommandInfo compare_command;
extern const CommandInfo test_command;
extern const CommandInfo grade_command;
extern const CommandInfo explain_command;
extern const CommandInfo prolog_command;
extern const CommandInfo formal_command;
extern const CommandInfo repl_command;
extern const CommandInfo lsp_command;

// In the order of --help.
inline constexpr const CommandInfo* commands[] = {
    &run_command,    &check_command,   &parse_command,   &build_command,  &fmt_command,
    &derive_command, &compare_command, &gen_command,     &test_command,   &grade_command,
    &match_command,  &rewrite_command, &explain_command, &prolog_command, &formal_command,
    &repl_command,   &lsp_command,
};

template <typename T>
std::unique_ptr<Subcommand> make_subcommand() {
  return std::make_unique<T>();
}

}  // namespace aps::driver
