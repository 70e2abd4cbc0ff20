#include "course/lsp/document.h"

#include <fmt/core.h>

#include <utility>

#include "frontend/parse.h"
#include "frontend/print/format.h"
#include "frontend/read_source.h"
#include "frontend/warnings.h"
#include "typer/check.h"
#include "typer/node_types.h"

namespace aps::lsp {
namespace {

// The smallest expression or binding there. Of equals the first wins, since it is the one that
// was written.
const Node* part_under_cursor(const Program& program, std::uint32_t offset) {
  const auto length = [](const Node& node) { return node.range.end - node.range.begin; };
  const Node* smallest = nullptr;
  for (std::uint32_t id = 0; id < program.node_count(); ++id) {
    const Node& node = program.node(id);
    if (!node.range.contains(offset)) continue;
    const bool has_type = dynamic_cast<const Expr*>(&node) || dynamic_cast<const Binding*>(&node);
    if (has_type && (smallest == nullptr || length(node) < length(*smallest))) smallest = &node;
  }
  return smallest;
}

const Binding* binding_under_cursor(const Program& program, std::uint32_t offset) {
  const Node* part = part_under_cursor(program, offset);
  const auto* name = dynamic_cast<const Name*>(part);
  return name != nullptr ? name->binding : dynamic_cast<const Binding*>(part);
}

}  // namespace

Document::Document(std::string text, const Dialect& dialect) {
  // A blank in place of a byte-order mark leaves every position as the editor counts it.
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.replace(0, byte_order_mark.size(), " ");
  source_ = std::make_shared<Source>("", std::move(text));
  try {
    analyse(dialect);
  } catch (const Failure& failure) {
    diagnostics_ = failure.diagnostics();
  }
}

void Document::analyse(const Dialect& dialect) {
  if (source_->text().size() > max_source_bytes) {
    throw Failure({.code = Code::SizeLimit,
                   .message = fmt::format("this text is larger than the limit of {} MiB",
                                          max_source_mebibytes)});
  }
  program_ = parse(source_, dialect);
  // The checker consumes its tree, and an ill-typed one is still needed here.
  const CheckedProgram checked = check_types(parse(source_, dialect));
  diagnostics_ = find_warnings(checked.program());
  for (Diagnostic& warning : diagnostics_) warning.is_error = dialect.strict;
}

std::optional<Label> Document::type_at(std::uint32_t offset) {
  const Node* part = program_ ? part_under_cursor(*program_, offset) : nullptr;
  if (part == nullptr) return std::nullopt;
  if (types_.empty()) types_ = node_types(*program_);
  // Name resolution puts new nodes in place of some, such as `true`: the type is on the new one.
  for (std::uint32_t id = part->id; id < types_.size(); ++id) {
    const Node& node = program_->node(id);
    if (node.range != part->range || types_[id].empty()) continue;
    if (!dynamic_cast<const Name*>(&node) && !dynamic_cast<const Binding*>(&node)) {
      return Label{node.range, types_[id]};
    }
    return Label{node.range, fmt::format("{} : {}", source_->text(node.range), types_[id])};
  }
  return std::nullopt;
}

std::optional<Range> Document::definition_at(std::uint32_t offset) const {
  if (!program_) return std::nullopt;
  const Binding* binding = binding_under_cursor(*program_, offset);
  // A cursor between two characters may be just after the name.
  if (binding == nullptr && offset > 0) binding = binding_under_cursor(*program_, offset - 1);
  if (binding == nullptr) return std::nullopt;
  return binding->range;
}

std::optional<std::string> Document::formatted() const {
  if (!program_) return std::nullopt;
  return format_program(*program_);
}

}  // namespace aps::lsp
