// From text to an AST with its names resolved.
#pragma once

#include <memory>

#include "frontend/ast.h"
#include "frontend/dialect.h"
#include "frontend/source.h"

namespace aps {

// Throws Failure on a syntax error, or on a text that is nested too deeply.
Program parse(const std::shared_ptr<const Source>& source, const Dialect& dialect);

}  // namespace aps
