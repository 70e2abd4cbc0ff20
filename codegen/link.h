// Joining a program's object to the run-time library and the collector, which aps carries.
#pragma once

#include <string>
#include <string_view>

#include "codegen/codegen.h"

namespace aps::codegen {

// The bytes of an executable, or of an object that plain `cc` can turn into one.
// Throws a Failure with Code::CannotWrite if `cc` is missing or fails.
std::string link_with_runtime(std::string_view object, Artefact artefact);

}  // namespace aps::codegen
