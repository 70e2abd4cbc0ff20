// Statements, blocks and the program. `size` is about how many commands a part may hold.
#include <algorithm>

#include "course/gen/generator.h"

namespace aps::gen {

Text Generator::program() {
  reckless_ = random_.one_in(5) && !request_.ill_typed;
  return bracketed({prelude(), sequence(commands(request_.size, {})),
                    is_mistaken(true) ? mistaken_command() : "", summary()});
}

// All but the last command of a block. What they declare stays in scope.
Texts Generator::commands(int size, const Ending& ending) {
  constexpr int largest_part = 7;
  const bool may_echo = has(Level::Aps1) || !is_2022();
  Texts lines;
  while (size > 0) {
    const int part = random_.between(1, std::min(size, largest_part));
    const std::size_t before = lines.size();
    if (is_mistaken(true)) lines.push_back(mistaken_command());
    if (ending.returns != Returns::Never && random_.one_in(3)) {
      lines.push_back(early_return(part - 1, ending.sort));
    } else if (!has(Level::Aps1) || random_.one_in(2)) {
      lines.push_back(declaration(part));
      const Entry declared = scope_.at(scope_.size() - 1);
      const auto is_declared = [&](const Entry& entry) { return entry.name == declared.name; };
      if (may_echo && !random_.one_in(4) && !usable(is_declared).empty()) {
        lines.push_back(show(declared));
      }
    } else {
      lines.push_back(statement(part - 1));
    }
    for (std::size_t line = before; line < lines.size(); ++line) {
      size -= 1 + static_cast<int>(std::ranges::count(lines[line], ';'));
    }
  }
  return lines;
}

Text Generator::block(int size, const Ending& ending) {
  const std::size_t outer = scope_.size();
  Text text = bracketed({sequence(commands(size, ending)), last_command(ending)});
  scope_.shrink_to(outer);
  return text;
}

Text Generator::last_command(const Ending& ending) {
  if (ending.returns == Returns::Sometimes) return early_return(0, ending.sort);
  if (ending.returns == Returns::Always) {
    if (random_.one_in(8)) return conditional(0, ending, ending);
    return "RETURN " + expression(ending.sort, 2);
  }
  if (has(Level::Aps3) && random_.one_in(25)) return "RETURN " + expression(Sort::nothing(), 1);
  return statement(0);
}

Text Generator::statement(int size) {
  const int draw = random_.below(size > 0 ? 14 : 7);
  if (draw >= 11) return conditional(size, {}, {});
  if (draw >= 7) return loop(size, {});
  if (draw >= 4) return assignment();
  if (draw >= 2) {
    const auto shown = choose([](const Entry&) { return true; });
    if (shown) return show(*shown);
  }
  return "ECHO " + integer(2);
}

Text Generator::assignment() {
  if (!is_2022() && takes_risk()) {
    const auto fixed =
        choose([](const Entry& entry) { return !entry.assignable && entry.name.size() == 1; });
    if (fixed) return joined({"SET", fixed->name, stored(fixed->sort, 1)});
  }
  const Entry root = choose([](const Entry& entry) {
                       return entry.assignable || entry.sort.kind == Sort::Kind::Vector;
                     }).value();
  Text target = use(root);
  Sort sort = root.sort;
  bool is_cell = root.assignable;
  while (sort.kind == Sort::Kind::Vector && (!is_cell || !random_.one_in(3))) {
    target = form({"nth", target, index(2)});
    sort = Sort(sort.result());
    is_cell = true;
  }
  const bool is_noisy = !sort.has_arrow() && !root.assignable && random_.one_in(2);
  return joined({"SET", target, is_noisy ? with_effect(sort, 1) : stored(sort, 2)});
}

Text Generator::conditional(int size, const Ending& first, const Ending& second) {
  return joined({"IF", boolean(2), block(size / 2, first), block(size / 3, second)});
}

// The counter goes up first, since the body may end in a RETURN.
Text Generator::loop(int size, const Ending& body) {
  const Text counter = scope_.fresh_name('i');
  const int turns = random_.between(1, 3);
  bind(counter, Sort::integer()).pinned = true;
  repeats_ *= turns;
  Text test = form({"lt", counter, std::to_string(turns)});
  if (random_.one_in(5)) test = form({"and", test, boolean(1)});
  const std::size_t outer = scope_.size();
  const Text turn = bracketed({joined({"SET", counter, form({"add", counter, "1"})}),
                               sequence(commands(size - 1, body)), last_command(body)});
  scope_.shrink_to(outer);
  repeats_ /= turns;
  return sequence(
      {"VAR " + counter + " int", "SET " + counter + " 0", joined({"WHILE", test, turn})});
}

// A statement of type t + void.
Text Generator::early_return(int size, const Sort& sort) {
  const Ending leaves{size > 0 && random_.one_in(2) ? Returns::Sometimes : Returns::Always, sort};
  const int draw = random_.below(5);
  if (draw < 2) return loop(size, leaves);
  if (draw == 2) return conditional(size, {}, leaves);
  const bool both_may_leave = draw == 3 && leaves.returns == Returns::Sometimes;
  return conditional(size, leaves, both_may_leave ? leaves : Ending{});
}

Text Generator::show(const Entry& entry) {
  if (entry.sort.kind == Sort::Kind::Arrow && entry.sort.result() == Sort::nothing()) {
    return joined({"CALL", use(entry), arguments(entry.sort.parameters(), 2)});
  }
  return "ECHO " + as_integer(use(entry), entry.sort);
}

// Echoes what the latest names hold in the end.
Text Generator::summary() {
  constexpr std::size_t most_shown = 6;
  std::vector<Entry> entries = usable([](const Entry& entry) {
    return entry.name != "note" && entry.name != "count" && !entry.name.starts_with('i');
  });
  entries.resize(std::min(entries.size(), most_shown));
  if (!has(Level::Aps1)) {
    Text total = integer(2);
    for (const Entry& entry : entries) {
      total = form({"add", as_integer(use(entry), entry.sort), total});
    }
    return "ECHO " + total;
  }
  Texts lines{"ECHO " + integer(1)};
  for (const Entry& entry : entries) lines.push_back(show(entry));
  lines.emplace_back("ECHO count");
  return sequence(lines);
}

}  // namespace aps::gen
