// Parses the command line and runs the subcommand that it names.
#pragma once

#include "driver/exit_status.h"

namespace aps::driver {

Exit run_command_line(int argc, const char* const* argv);

}  // namespace aps::driver
