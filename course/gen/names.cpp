// Choosing types, and binding and choosing names.
//
// A vector, a procedure or an address cannot always be written from nothing. Such a type is only
// chosen where a pinned name provides a value of it.
#include <algorithm>

#include "course/gen/generator.h"

namespace aps::gen {

Sort Generator::scalar_sort() { return random_.one_in(4) ? Sort::boolean() : Sort::integer(); }

Sort Generator::any_sort(int depth) {
  const int draw = random_.below(12);
  if (draw < 2 && depth > 0) {
    std::vector<Sort> parameters{any_sort(depth - 1)};
    if (random_.one_in(3)) parameters.push_back(scalar_sort());
    return Sort::arrow(parameters, any_sort(depth - 1));
  }
  if (draw == 2 && has(Level::Aps1)) {
    return random_.one_in(4) ? Sort::nothing() : Sort::arrow({Sort::integer()}, Sort::nothing());
  }
  if (draw == 3 || draw == 4) {
    const auto vectors = scope_.visible([](const Entry& entry) {
      return entry.pinned && entry.sort.kind == Sort::Kind::Vector && !entry.sort.has_arrow();
    });
    if (!vectors.empty()) return random_.pick(vectors).sort;
  }
  return scalar_sort();
}

std::vector<Sort> Generator::parameter_sorts(bool by_reference) {
  std::vector<Sort> sorts;
  for (int left = random_.pick({1, 1, 2, 2, 3}); left > 0; --left) {
    const Sort sort = any_sort();
    const bool has_cell = scope_.has_pinned(sort, true) ||
                          (has(Level::Aps3) && scope_.has_pinned(Sort::vector_of(sort), false));
    const bool is_reference = by_reference && has_cell && !sort.has_arrow() && random_.one_in(2);
    sorts.push_back(is_reference ? Sort{Sort::Kind::Reference, {sort}} : sort);
  }
  return sorts;
}

Text Generator::bind_parameters(const std::vector<Sort>& sorts, const Text& first_name) {
  Texts list;
  for (const Sort& sort : sorts) {
    const bool is_reference = sort.kind == Sort::Kind::Reference;
    const Sort& held = is_reference ? sort.result() : sort;
    const bool is_named = list.empty() && !first_name.empty();
    const Text name = is_named ? first_name : Scope::common_name(random_, held);
    Entry& entry = bind(name, held);
    entry.assignable = is_reference;
    entry.pinned = is_named;  // the counter of a recursion
    list.push_back((is_reference ? "var " : "") + name + ":" + held.text());
  }
  return "[" + joined(list, ", ") + "]";
}

// Often that of a binding of the same type: hiding it then changes values, and not just types.
Text Generator::name_for(const Sort& sort) {
  const auto alike =
      scope_.visible([&](const Entry& entry) { return entry.sort == sort && !entry.pinned; });
  if (alike.empty() || random_.one_in(3)) return Scope::common_name(random_, sort);
  return random_.pick(alike).name;
}

Entry& Generator::bind(const Text& name, const Sort& sort) {
  constexpr int unknown_function_cost = 20;
  return scope_.add({.name = name,
                     .sort = sort,
                     .indirect = sort.has_arrow(),
                     .cost = sort.has_arrow() ? unknown_function_cost : 0});
}

std::vector<Entry> Generator::usable(const Scope::Filter& wanted) const {
  constexpr int most_cost = 600;
  return scope_.visible([&](const Entry& entry) {
    return !(storing_ && entry.indirect) && entry.cost <= most_cost / repeats_ && wanted(entry);
  });
}

// The latest names are the likeliest, so that a body uses its parameters.
std::optional<Entry> Generator::choose(const Scope::Filter& wanted) {
  const std::vector<Entry> entries = usable(wanted);
  if (entries.empty()) return std::nullopt;
  return random_.one_in(3) ? entries.front() : random_.pick(entries);
}

Text Generator::use(const Entry& entry) {
  constexpr int prohibitive_cost = 1'000'000;
  cost_ = std::min(cost_ + entry.cost * repeats_, prohibitive_cost);
  if (entry.indirect) ++indirect_uses_;
  return entry.name;
}

}  // namespace aps::gen
