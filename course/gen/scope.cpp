#include "course/gen/scope.h"

#include <algorithm>
#include <ranges>
#include <set>
#include <string_view>
#include <utility>

namespace aps::gen {

Sort Sort::arrow(std::vector<Sort> parameters, const Sort& result) {
  parameters.push_back(result);
  return {Kind::Arrow, std::move(parameters)};
}

bool Sort::has_arrow() const {
  return kind == Kind::Arrow || std::ranges::any_of(parts, &Sort::has_arrow);
}

std::string Sort::text() const {
  if (kind == Kind::Int) return "int";
  if (kind == Kind::Bool) return "bool";
  if (kind == Kind::Void) return "void";
  if (kind == Kind::Vector) return "(vec " + result().text() + ")";
  if (kind == Kind::Reference) return result().text();
  std::string list;
  for (const Sort& parameter : parameters()) list += (list.empty() ? "" : " * ") + parameter.text();
  return "(" + list + " -> " + result().text() + ")";
}

std::vector<Entry> Scope::visible(const Filter& wanted) const {
  std::vector<Entry> found;
  std::set<std::string_view> seen;
  for (const Entry& entry : std::views::reverse(entries_)) {
    const bool hidden = !entry.pinned && !seen.insert(entry.name).second;
    if (!hidden && !entry.withheld && wanted(entry)) found.push_back(entry);
  }
  return found;
}

bool Scope::has_pinned(const Sort& sort, bool assignable) const {
  return std::ranges::any_of(entries_, [&](const Entry& entry) {
    return entry.pinned && !entry.withheld && entry.sort == sort && entry.assignable == assignable;
  });
}

std::string Scope::common_name(Random& random, const Sort& sort) {
  // Now and then a name changes its type altogether.
  if (random.one_in(10)) return random.pick({"x", "f", "a", "X"});
  if (sort.kind == Sort::Kind::Arrow) return random.pick({"f", "g", "h", "p"});
  if (sort.kind == Sort::Kind::Int) return random.pick({"x", "y", "z"});
  return random.pick({"a", "b", "c"});
}

}  // namespace aps::gen
