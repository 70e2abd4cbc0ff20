// Diagnostics for a program to read.
#include <nlohmann/json.hpp>

#include "frontend/render.h"

namespace aps {
namespace {

using Json = nlohmann::ordered_json;

// {"start": {"line": 1, "column": 3}, "end": {...}}; the end is just past the last character.
Json range_json(Range range, const Source& source) {
  const auto position = [&](std::uint32_t offset) {
    const Position at = source.position(offset);
    return Json{{"line", at.line}, {"column", at.column}};
  };
  return {{"start", position(range.begin)}, {"end", position(range.end)}};
}

}  // namespace

std::string render_json(const Diagnostic& diagnostic, const Source& source) {
  Json object;
  object["file"] = source.name();
  object["severity"] = diagnostic.severity();
  object["code"] = name_of(diagnostic.code);
  object["message"] = diagnostic.message;
  object["range"] = diagnostic.primary ? range_json(diagnostic.primary->range, source) : Json();
  object["label"] = diagnostic.primary ? diagnostic.primary->text : "";
  object["secondary"] = Json::array();
  for (const Label& label : diagnostic.secondary) {
    object["secondary"].push_back(
        {{"range", range_json(label.range, source)}, {"label", label.text}});
  }
  object["notes"] = diagnostic.notes;
  object["hint"] = diagnostic.hint;
  // A file's name need not be valid UTF-8, and JSON must be.
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace aps
