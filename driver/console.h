// The standard streams. Results go to standard output, and all else to standard error.
#pragma once

#include <string_view>

namespace aps::driver {

// Writes at once. Throws a Failure with Code::CannotWrite if that fails, as on a full disk.
void print(std::string_view text);

void print_error(std::string_view text);

}  // namespace aps::driver
