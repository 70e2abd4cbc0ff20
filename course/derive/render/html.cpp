// A derivation as one HTML page. The page is fixed but for a table of data, from which its scripts
// draw what is in view; the user's text is in that table alone.
#include <fmt/core.h>

#include <unordered_map>

#include "course/derive/derivation.h"
#include "course/derive/render/json.h"
#include "course/report/escape.h"
#include "embedded/course_files.h"

namespace aps::derive {
namespace {

std::string_view page_file(const std::string& name) {
  return embedded::find(embedded::course_files(), "derive/render/page/" + name).value();
}

template <typename Items, typename Convert>
std::string json_array(const Items& items, Convert convert) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ',';
    text += convert(item);
  }
  return text + ']';
}

// For each byte offset of UTF-8 text, the offset in UTF-16, by which JavaScript counts.
std::vector<std::uint32_t> utf16_offsets(std::string_view text) {
  constexpr unsigned char first_four_byte_lead = 0xF0;
  std::vector<std::uint32_t> offsets{0};
  for (const char byte : text) {
    const bool surrogates = static_cast<unsigned char>(byte) >= first_four_byte_lead;
    offsets.push_back(offsets.back() + (is_utf8_continuation(byte) ? 0 : 1) + (surrogates ? 1 : 0));
  }
  return offsets;
}

// Writes the data that page/model.js reads. It is terser than the JSON format: records are arrays,
// and a piece of formula is written once however often it is used.
class PageData {
 public:
  explicit PageData(const Derivation& derivation)
      : derivation_(derivation), offsets_(utf16_offsets(derivation.source)) {}

  std::string json() {
    const std::string nodes =
        json_array(derivation_.nodes, [&](const Node& each) { return node(each); });
    const std::string contexts =
        json_array(derivation_.contexts, [&](const Context& each) { return context(each); });
    return fmt::format(
        R"({{"title":{},"source":{},"failure":{},"pieces":{},"nodes":{},"contexts":{}}})",
        json_string(derivation_.title), json_string(derivation_.source),
        json_string(derivation_.failure),
        json_array(pieces_, [](const std::string& each) { return each; }), nodes, contexts);
  }

 private:
  std::string formula(const Formula& pieces) {
    return json_array(pieces, [&](const Piece& piece) {
      const std::string record = fmt::format("[{},{},{}]", static_cast<int>(piece.kind),
                                             json_string(piece.text), piece.context);
      const auto [entry, is_new] = piece_numbers_.try_emplace(record, pieces_.size());
      if (is_new) pieces_.push_back(record);
      return std::to_string(entry->second);
    });
  }

  std::string node(const Node& node) {
    const std::string range = node.range ? fmt::format("[{},{}]", offsets_.at(node.range->begin),
                                                       offsets_.at(node.range->end))
                                         : "null";
    return fmt::format(
        "[{},{},{},{},{:d},{:d}]", json_string(node.rule),
        json_array(node.premises, [](NodeIndex premise) { return std::to_string(premise); }),
        formula(node.judgement), range, node.failed, node.cut);
  }

  std::string context(const Context& context) {
    const std::string delta = json_array(context.delta, [&](const Binding& binding) {
      return fmt::format("[{},{}]", json_string(binding.key), formula(binding.value));
    });
    return fmt::format("[{},{},{},{}]", json_string(context.name),
                       context.parent ? std::to_string(*context.parent) : "null", delta,
                       formula(context.definition));
  }

  const Derivation& derivation_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::string> pieces_;
  std::unordered_map<std::string, std::size_t> piece_numbers_;
};

}  // namespace

std::string render_html(const Derivation& derivation) {
  std::string script;
  for (const char* name : {"model.js", "view.js", "source.js", "inspector.js", "tree.js"}) {
    script += page_file(name);
  }
  return fmt::format(fmt::runtime(page_file("page.html")), fmt::arg("style", page_file("page.css")),
                     fmt::arg("data", report::json_in_script(PageData(derivation).json())),
                     fmt::arg("script", script + std::string(page_file("main.js"))));
}

}  // namespace aps::derive
