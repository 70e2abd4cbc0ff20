// Variants of the semantics: those of rules/variants/, and an instructor's own files.
#pragma once

#include <string>
#include <vector>

#include "typer/rule_file.h"

namespace aps::interp {

std::vector<std::string> shipped_variants();

// Each is the name of a shipped variant, or a path that ends in ".pl". Throws a Failure if one
// cannot be read or changes no rule, or if two change the same.
Variants load_variants(const std::vector<std::string>& names);

}  // namespace aps::interp
