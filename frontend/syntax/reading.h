// One attempt to read a text as one edition, with the generated parser.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"

namespace aps {

struct Reading {
  std::optional<Program> program;   // with its names not yet resolved,
  std::optional<Diagnostic> error;  // or else why there is none
  std::uint32_t reach = 0;          // the offset up to which the text fitted the grammar
  bool fits_grammar = true;         // if so, an error is that of a side condition
  bool saw_2022_word = false;       // `adr` or `vset`
};

Reading read_as(const std::shared_ptr<const Source>& source, Edition edition);

}  // namespace aps
