#include "course/patterns/rewrite.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "course/patterns/splice.h"
#include "frontend/children.h"
#include "frontend/diagnostic.h"
#include "frontend/parse.h"
#include "frontend/primitives.h"
#include "typer/check.h"

namespace aps::patterns {
namespace {

// Each name of a text, by its offset, with its declaration: null for a primitive.
class NameMeanings {
 public:
  struct Meaning {
    std::string_view name;
    const Binding* declaration = nullptr;
  };

  explicit NameMeanings(const Program& program) { collect(program.body()); }

  const std::map<std::uint32_t, Meaning>& all() const { return meanings_; }

  const Binding* at(std::uint32_t offset) const {
    const auto found = meanings_.find(offset);
    return found == meanings_.end() ? nullptr : found->second.declaration;
  }

  bool has_global(std::string_view name, std::uint32_t before) const {
    const auto found = first_globals_.find(name);
    return found != first_globals_.end() && found->second < before;
  }

 private:
  template <typename N>
  void collect(const N& node) {
    if constexpr (std::same_as<N, Binding>) {
      meanings_[node.range.begin] = {node.name, &node};
      if (node.global) first_globals_.emplace(node.name, node.range.begin);
    } else if constexpr (std::same_as<N, Expr>) {
      const auto* primitive = as<Primitive>(node);
      if (const Name* name = primitive ? primitive->head : as<Name>(node)) {
        meanings_[name->range.begin] = {name->text, name->binding};
      } else if (const auto* truth = as<Boolean>(node)) {
        meanings_[node.range.begin] = {truth->value ? "true" : "false"};
      }
    }
    for_each_child(node, [this](const auto* child) { this->collect(*child); });
  }

  std::map<std::uint32_t, Meaning> meanings_;
  std::map<std::string_view, std::uint32_t> first_globals_;
};

// Compares what each name means in the new text with what it meant where it comes from.
class CaptureCheck {
 public:
  CaptureCheck(const Program& before, const Pattern& pattern, const Spliced& spliced)
      : source_(*before.source), old_(before), pattern_(pattern), spliced_(spliced) {}

  void run(const Program& after) const {
    const NameMeanings fresh(after);
    for (const auto& [offset, meaning] : fresh.all()) {
      const Binding* declaration = meaning.declaration;
      if (declaration != nullptr && declaration->range.begin == offset) continue;
      const Provenance use = spliced_.provenance(offset);
      if (use.match != nullptr ? suits_template(use, declaration) : is_kept(use, declaration)) {
        continue;
      }
      const Position place = source_.position(use.offset);
      throw RewriteRefused(
          fmt::format("{}:{}: {}`{}` would {}", place.line, place.column,
                      use.match != nullptr ? "the template's " : "", meaning.name,
                      declaration ? "be captured by another declaration" : "lose its declaration"));
    }
  }

 private:
  // A copied name keeps its declaration, which the pattern and the template may both spell out.
  bool is_kept(Provenance use, const Binding* declaration) const {
    const Binding* former = old_.at(use.offset);
    if (former == nullptr || declaration == nullptr) return former == declaration;
    const Provenance declared = spliced_.provenance(declaration->range.begin);
    if (declared.match == nullptr) return declared.offset == former->range.begin;
    return pattern_.spells(former->name) && is_spelt_in(*declared.match, former->range.begin);
  }

  // A name that the template leaves free means the primitive or the global, if there is one, and
  // never a declaration that a hole brings. If the pattern spells it, it means what it does there.
  bool suits_template(Provenance use, const Binding* declaration) const {
    if (declaration == nullptr) return true;
    const Provenance declared = spliced_.provenance(declaration->range.begin);
    if (declared.match == use.match) return true;
    const std::string_view name = declaration->name;
    if (pattern_.spells(name)) return is_meant_in(*use.match, name, declared);
    if (declared.match != nullptr || use.match->range.contains(declared.offset)) return false;
    if (find_primitive(name) != nullptr || name == "true" || name == "false") return false;
    return declaration->global || !old_.has_global(name, declared.offset);
  }

  bool is_meant_in(const Match& match, std::string_view name, Provenance declared) const {
    const auto end = old_.all().lower_bound(match.range.end);
    return std::any_of(old_.all().lower_bound(match.range.begin), end, [&](const auto& entry) {
      const auto& [offset, meaning] = entry;
      if (meaning.name != name || !meaning.declaration || !is_spelt_in(match, offset)) return false;
      const std::uint32_t former = meaning.declaration->range.begin;
      return declared.match ? is_spelt_in(*declared.match, former) : declared.offset == former;
    });
  }

  static bool is_spelt_in(const Match& match, std::uint32_t offset) {
    return match.range.contains(offset) &&
           std::ranges::none_of(match.bindings, [&](Range hole) { return hole.contains(offset); });
  }

  const Source& source_;
  NameMeanings old_;
  const Pattern& pattern_;
  const Spliced& spliced_;
};

bool is_well_typed(Program program, std::size_t memory_limit) {
  try {
    check_types(std::move(program), memory_limit);
    return true;
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace

void check_template(const Pattern& pattern, const Pattern& replacement) {
  for (const PatternToken& token : replacement.tokens()) {
    if (token.kind != PatternToken::Kind::Hole) continue;
    if (token.is_anonymous() || !pattern.spells(token.text)) {
      throw BadPattern(fmt::format("the pattern does not bind `{}`", token.text));
    }
  }
}

std::optional<std::string> rewrite(Program program, const Pattern& pattern,
                                   const Pattern& replacement, Dialect dialect,
                                   std::size_t memory_limit) {
  check_template(pattern, replacement);
  const std::vector<Match> matches = pattern.find_in(program);
  if (matches.empty()) return std::nullopt;
  const Spliced spliced = splice(program, pattern, replacement, matches);
  const std::shared_ptr<const Source> source = program.source;
  dialect.edition = program.edition;
  try {
    Program result = parse(std::make_shared<Source>(source->name(), spliced.text), dialect);
    CaptureCheck(program, pattern, spliced).run(result);
    if (is_well_typed(std::move(program), memory_limit)) {
      check_types(std::move(result), memory_limit);
    }
  } catch (const Failure& failure) {
    const Category category = category_of(failure.code());
    if (category != Category::Syntax && category != Category::Type) {
      throw Failure({.code = failure.code(), .message = failure.what()});
    }
    const Label label = failure.diagnostics().front().primary.value_or(Label{});
    const Position place = source->position(spliced.provenance(label.range.begin).offset);
    throw RewriteRefused(fmt::format("{}:{}: the result would not {}: {}", place.line, place.column,
                                     category == Category::Type ? "type-check" : "parse",
                                     failure.what()));
  }
  return spliced.text;
}

}  // namespace aps::patterns
