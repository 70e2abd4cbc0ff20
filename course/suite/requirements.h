// Enforces NAME.patterns: lines `require PATTERN` and `forbid PATTERN` about NAME.aps.
#pragma once

#include "course/suite/trial.h"

namespace aps::suite {

// Fails a trial that has passed, if its program breaks a line or the file is malformed.
void enforce_patterns(Trial& trial);

}  // namespace aps::suite
