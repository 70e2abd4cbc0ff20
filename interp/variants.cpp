#include "interp/variants.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "embedded/interp_rules.h"
#include "frontend/read_source.h"
#include "frontend/spelling.h"
#include "interp/rule_engine.h"

namespace aps::interp {
namespace {

constexpr std::string_view variants_folder = "variants/";

[[noreturn]] void refuse(std::string message, std::string hint = "") {
  throw Failure({.code = Code::BadVariant, .message = std::move(message), .hint = std::move(hint)});
}

std::string text_of(const std::string& name) {
  if (name.ends_with(".pl")) {
    try {
      return std::string(read_source(name)->text());
    } catch (const Failure& failure) {
      refuse(fmt::format("`{}`: {}", display_name(name), failure.what()));
    }
  }
  const std::string file = fmt::format("{}{}.pl", variants_folder, name);
  if (const auto text = embedded::find(embedded::interp_rules(), file)) return std::string(*text);
  const std::vector<std::string> shipped = shipped_variants();
  const std::vector<std::string_view> candidates(shipped.begin(), shipped.end());
  std::string hint = "give a FILE.pl, or one of:";
  for (const std::string& candidate : shipped) hint += " " + candidate;
  if (const auto nearest = nearest_word(name, candidates))
    hint = fmt::format("did you mean `{}`?", *nearest);
  refuse(fmt::format("no variant is called `{}`", display_name(name)), hint);
}

// Checks that each variant changes some rule, and that no two change the same.
class ClashFinder {
 public:
  ClashFinder() {
    engine_.forbid_side_effects();
    for (const Edition edition : {Edition::Of2018, Edition::Of2022}) {
      for (const RuleBook& book : {typing_rules(edition), evaluation_rules(edition)}) {
        read_rules(engine_, book, [&](const Rule& rule) { standard_.insert(predicate_of(rule)); });
      }
    }
  }

  void add(const Variant& variant) {
    bool changes_a_rule = false;
    try {
      read_rules(engine_, {variant.text, {}}, [&](const Rule& rule) {
        changes_a_rule |= standard_.contains(predicate_of(rule));
        claim(variant, rule);
      });
    } catch (const prolog::Error& error) {
      std::string why = in_words(error.what());
      if (why.starts_with("user:")) why.replace(0, why.find(':') + 1, "at ");
      refuse(fmt::format("`{}` is not valid Prolog: {}", variant.name, why));
    } catch (const prolog::Halt&) {
      refuse(fmt::format("`{}` halts while it is loaded", variant.name));
    } catch (const std::bad_optional_access&) {
      refuse(fmt::format("`{}` includes another file", variant.name), "give each with --with");
    }
    if (!changes_a_rule) {
      refuse(fmt::format("`{}` changes no rule", variant.name),
             "copy a rule with its `% (NAME)` comment, and keep its predicate and arguments");
    }
  }

 private:
  void claim(const Variant& variant, const Rule& rule) {
    const std::string predicate = predicate_of(rule);
    const bool is_standard = standard_.contains(predicate);
    if (is_standard && rule.name.empty()) {
      refuse(fmt::format("`{}` has a clause for {} with no name", variant.name, predicate),
             "put `% (NAME)`, with its space, above each clause: the rule that it replaces, or a "
             "new name");
    }
    const std::string what =
        is_standard ? fmt::format("rule {} of {}", rule.name, predicate) : predicate;
    const std::string& owner = owners_.try_emplace(what, variant.name).first->second;
    if (owner != variant.name) {
      refuse(fmt::format("`{}` and `{}` clash: both define {}", owner, variant.name, what),
             "use one of them, or write a variant that merges the two");
    }
  }

  prolog::Engine engine_;
  std::set<std::string> standard_;
  std::map<std::string, std::string> owners_;
};

}  // namespace

std::vector<std::string> shipped_variants() {
  std::vector<std::string> names;
  for (const embedded::File& file : embedded::interp_rules()) {
    if (!file.name.starts_with(variants_folder)) continue;
    const std::string_view name = file.name.substr(variants_folder.size());
    names.emplace_back(name.substr(0, name.rfind('.')));
  }
  return names;
}

Variants load_variants(const std::vector<std::string>& names) {
  Variants variants;
  if (names.empty()) return variants;
  ClashFinder clashes;
  for (const std::string& name : names) {
    if (std::ranges::count(variants, name, &Variant::name) > 0) continue;
    clashes.add(variants.emplace_back(Variant{name, text_of(name)}));
  }
  return variants;
}

}  // namespace aps::interp
