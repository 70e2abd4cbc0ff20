// From ANTLR's parse tree to the AST.
#pragma once

#include <ApsParser.h>

#include "frontend/ast.h"

namespace aps {

// Fills `program`. Throws Failure where one of the grammar's "Also:" conditions does not hold.
void build_ast(aps_grammar::ApsParser::ProgContext& tree, Program& program);

}  // namespace aps
