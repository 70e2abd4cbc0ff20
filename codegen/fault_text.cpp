// A built program thus prints what `aps run` prints, without carrying the renderer.
#include "codegen/fault_text.h"

#include <algorithm>
#include <functional>

#include "codegen/runtime/abi.h"
#include "frontend/render.h"

namespace aps::codegen {
namespace {

using runtime::Directive;

std::string directive(Directive kind) { return {'\0', static_cast<char>(kind)}; }

std::string word_absent_from(const Source& source) {
  for (std::size_t number = std::hash<std::string_view>{}(source.text());; ++number) {
    std::string word = "gap" + std::to_string(number) + "_";
    if (source.text().find(word) == std::string::npos &&
        source.name().find(word) == std::string::npos) {
      return word;
    }
  }
}

}  // namespace

FaultTexts::FaultTexts(const Source& source, bool has_skippable_operands)
    : source_(source),
      has_skippable_operands_(has_skippable_operands),
      gap_(word_absent_from(source)) {}

std::string FaultTexts::of(Fault fault) const {
  const std::string plain = render(fault);
  if (!has_skippable_operands_) return encode(plain) + directive(Directive::End);

  // The note about a skippable operand is what one rendering has more than the other.
  fault.in_skippable_operand = true;
  const std::string noted = render(fault);
  const auto start =
      static_cast<std::size_t>(std::ranges::mismatch(plain, noted).in1 - plain.begin());
  return encode(plain.substr(0, start)) + directive(Directive::BeginSkippable) +
         encode(noted.substr(start, noted.size() - plain.size())) +
         directive(Directive::EndSkippable) + encode(plain.substr(start)) +
         directive(Directive::End);
}

std::string FaultTexts::render(const Fault& fault) const {
  const std::string first = gap_ + static_cast<char>(Directive::FirstValue);
  const std::string second = gap_ + static_cast<char>(Directive::SecondValue);
  return render_text(describe(fault, first, second), source_, /*colour=*/false);
}

// The renderer replaces control characters, so the text has no zero byte of its own.
std::string FaultTexts::encode(std::string_view rendered) const {
  std::string encoded;
  while (!rendered.empty()) {
    if (rendered.starts_with(gap_)) {
      encoded += '\0';  // the byte after the gap says which value goes there
      rendered.remove_prefix(gap_.size());
    }
    encoded += rendered.front();
    rendered.remove_prefix(1);
  }
  return encoded;
}

}  // namespace aps::codegen
