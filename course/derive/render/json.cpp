// A derivation as JSON. Nodes refer to their premises by index, so that no reader has to nest as
// deep as the tree.
#include "course/derive/render/json.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "course/derive/derivation.h"
#include "course/derive/render/plain_text.h"

namespace aps::derive {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json position_json(Position position) {
  return {{"line", position.line}, {"column", position.column}};
}

Json node_json(const Node& node, const Source& source) {
  std::vector<ContextIndex> contexts;
  for (const Piece& piece : node.judgement) {
    if (piece.kind == Piece::Kind::Context && std::ranges::count(contexts, piece.context) == 0) {
      contexts.push_back(piece.context);
    }
  }
  Json object;
  object["rule"] = text_or_null(node.rule);
  object["judgement"] = plain_text(node.judgement);
  object["result"] = text_or_null(node.result);
  object["premises"] = node.premises;
  object["contexts"] = contexts;
  object["range"] = nullptr;
  if (node.range) {
    object["range"]["start"] = position_json(source.position(node.range->begin));
    object["range"]["end"] = position_json(source.position(node.range->end));
  }
  object["side_condition"] = node.side_condition;
  object["failed"] = node.failed;
  object["cut"] = node.cut;
  return object;
}

Json context_json(const Context& context) {
  Json object;
  object["name"] = context.name;
  object["definition"] = plain_text(context.definition);
  object["parent"] = context.parent ? Json(*context.parent) : Json();
  object["bindings"] = Json::array();
  for (const Binding& binding : context.delta) {
    object["bindings"].push_back(
        Json{{"key", text_or_null(binding.key)}, {"value", plain_text(binding.value)}});
  }
  return object;
}

// An array with one item a line. Items are made one at a time, for there may be millions.
template <typename Item, typename Convert>
std::string json_lines(const std::vector<Item>& items, Convert convert) {
  std::string text = "[";
  for (const Item& item : items) {
    text += (&item == items.data() ? "\n    " : ",\n    ") + dumped(convert(item));
  }
  return text + "\n  ]";
}

}  // namespace

std::string json_string(std::string_view text) { return dumped(Json(text)); }

std::string render_json(const Derivation& derivation) {
  const Source source("", derivation.source);
  return fmt::format(
      "{{\n  \"title\": {},\n  \"source\": {},\n  \"failure\": {},\n  \"nodes\": {},\n"
      "  \"contexts\": {}\n}}\n",
      json_string(derivation.title), json_string(derivation.source),
      dumped(text_or_null(derivation.failure)),
      json_lines(derivation.nodes, [&](const Node& node) { return node_json(node, source); }),
      json_lines(derivation.contexts, context_json));
}

}  // namespace aps::derive
