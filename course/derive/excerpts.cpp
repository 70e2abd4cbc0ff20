#include "course/derive/excerpts.h"

#include <algorithm>
#include <vector>

namespace aps::derive {
namespace {

constexpr std::size_t longest_excerpt = 48;  // in bytes

std::string shortened(std::string text) {
  if (text.size() <= longest_excerpt) return text;
  std::size_t end = longest_excerpt;
  while (is_utf8_continuation(text[end])) --end;
  text.resize(end);
  return text + "…";
}

}  // namespace

std::string Excerpts::text(prolog::Term part) {
  if (const auto origin = engine_.origin(part)) return shortened(node_text(*origin));
  // The rules make up a few terms, such as the name after CALL.
  if (part.is("id", 1)) return shortened(std::string(part.argument(0).name()));
  if (part.is("num", 1)) return std::to_string(part.argument(0).integer().value_or(0));
  if (!is_list_cell(part)) return part.is("[]", 0) ? "ε" : std::string(part.name()) + "(…)";
  std::string joined;
  for (; is_list_cell(part) && joined.size() <= longest_excerpt; part = part.argument(1)) {
    const auto origin = engine_.origin(part.argument(0));
    joined += (joined.empty() ? "" : "; ") + (origin ? node_text(*origin) : text(part.argument(0)));
  }
  return shortened(joined);
}

std::optional<Range> Excerpts::range(prolog::Term part) {
  if (const auto origin = engine_.origin(part)) return program_.node(*origin).range;
  if (!is_list_cell(part)) return std::nullopt;
  const std::optional<Range> first = range(part.argument(0));
  if (!first) return std::nullopt;
  return Range{first->begin, std::max(first->end, end_of_list(part))};
}

// Stops just past the length that is shown.
const std::string& Excerpts::node_text(std::uint32_t id) {
  const auto [entry, is_new] = texts_.try_emplace(id);
  std::string& line = entry->second;
  if (!is_new) return line;
  const Range whole = program_.node(id).range;
  auto comment = std::ranges::lower_bound(program_.comments, whole.begin, {}, &Range::begin);
  for (std::uint32_t at = whole.begin; at < whole.end && line.size() <= longest_excerpt; ++at) {
    char next = program_.source->text()[at];
    if (comment != program_.comments.end() && comment->begin == at) {
      at = (comment++)->end - 1;
      next = ' ';
    }
    if (static_cast<unsigned char>(next) > ' ') {
      line += next;
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
  }
  return line;
}

std::uint32_t Excerpts::end_of_list(prolog::Term list) {
  std::vector<std::uint64_t> walked;
  std::uint32_t end = 0;
  for (; is_list_cell(list); list = list.argument(1)) {
    if (const auto known = list_ends_.find(list.cell()); known != list_ends_.end()) {
      end = known->second;
      break;
    }
    walked.push_back(list.cell());
    if (const auto origin = engine_.origin(list.argument(0)))
      end = program_.node(*origin).range.end;
  }
  for (const std::uint64_t cell : walked) list_ends_.emplace(cell, end);
  return end;
}

}  // namespace aps::derive
