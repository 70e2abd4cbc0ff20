// One version of a text that is open in an editor, and what can be said of it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/ast.h"
#include "frontend/diagnostic.h"

namespace aps::lsp {

class Document {
 public:
  // Parses and checks the text, which is valid UTF-8.
  Document(std::string text, const Dialect& dialect);

  const Source& source() const { return *source_; }
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

  // These three have no answer for a text that does not parse.
  std::optional<Label> type_at(std::uint32_t offset);  // of the smallest part that is there
  std::optional<Range> definition_at(std::uint32_t offset) const;
  std::optional<std::string> formatted() const;

 private:
  void analyse(const Dialect& dialect);

  std::shared_ptr<const Source> source_;
  std::optional<Program> program_;
  std::vector<Diagnostic> diagnostics_;
  std::vector<std::string> types_;  // by node id; found at the first question
};

}  // namespace aps::lsp
