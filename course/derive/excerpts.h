// The source text of the terms that judgements are about.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>

#include "frontend/ast.h"
#include "prolog/engine.h"

namespace aps::derive {

class Excerpts {
 public:
  Excerpts(const Program& program, const prolog::Engine& engine)
      : program_(program), engine_(engine) {}

  // Of a node, or of a list of commands. The text is one short line, with no comment.
  std::string text(prolog::Term part);
  std::optional<Range> range(prolog::Term part);

 private:
  const std::string& node_text(std::uint32_t id);
  std::uint32_t end_of_list(prolog::Term list);

  const Program& program_;
  const prolog::Engine& engine_;
  std::unordered_map<std::uint32_t, std::string> texts_;
  // Each tail of a sequence has its own judgement, so walking each would be quadratic.
  std::unordered_map<std::uint64_t, std::uint32_t> list_ends_;
};

inline bool is_list_cell(prolog::Term term) { return term.is("[|]", 2) || term.is(".", 2); }

}  // namespace aps::derive
