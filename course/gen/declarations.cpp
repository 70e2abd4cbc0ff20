// Declarations, each with the commands that set its cells. The name declared is the scope's last.
#include <utility>

#include "course/gen/generator.h"

namespace aps::gen {

// `note` and `tick` give any expression an effect on both the output and the memory.
Text Generator::prelude() {
  if (!has(Level::Aps1)) return "";
  const Sort integer = Sort::integer();
  scope_.add({.name = "count", .sort = integer, .assignable = true, .pinned = true});
  scope_.add({.name = "note", .sort = Sort::arrow({integer}, Sort::nothing()), .pinned = true});
  const Text effects = "ECHO n; SET count (add count 1)";
  return sequence({"VAR count int; SET count 0", "PROC note [n:int] [" + effects + "]",
                   has(Level::Aps3) ? "FUN tick int [n:int] [" + effects + "; RETURN n]" : "",
                   has(Level::Aps2) && !random_.one_in(4) ? filled_vector() : ""});
}

Text Generator::declaration(int size) {
  const int draw = random_.below(10);
  if (draw < 2 && has(Level::Aps1)) return variable();
  if (draw == 2 && has(Level::Aps2)) return filled_vector();
  if (draw == 3 && has(Level::Aps2)) return alias();
  return draw < 6 || size < 1 ? constant() : function(size);
}

Text Generator::constant() {
  const Sort sort = any_sort();
  const Text name = name_for(sort);
  const int before = cost_;
  const Text value = expression(sort, 2);
  bind(name, sort).cost += sort.has_arrow() ? (cost_ - before) / repeats_ : 0;
  return joined({"CONST", name, sort.text(), value});
}

Text Generator::variable() {
  const Sort sort = is_2022() ? scalar_sort() : any_sort();
  const bool pinned = has_references() && !scope_.has_pinned(sort, true);
  const Text name = pinned ? scope_.fresh_name('r') : name_for(sort);
  const std::size_t place = scope_.size();
  bind(name, sort).withheld = true;
  const bool left_unset = reckless_ && random_.one_in(2);
  const Text setting = left_unset ? "" : joined({"SET", name, stored(sort, 1)});
  Entry& entry = scope_.at(place);
  entry.withheld = false;
  entry.assignable = true;
  entry.pinned = pinned;
  return sequence({joined({"VAR", name, sort.text()}), setting});
}

Text Generator::filled_vector() {
  const Sort held = random_.one_in(2) ? Sort::integer() : any_sort(1);
  const Sort sort = Sort::vector_of(held);
  const Text name = scope_.fresh_name('v');
  const int length = random_.between(2, 3);
  Texts lines{joined({"CONST", name, sort.text(), form({"alloc", std::to_string(length)})})};
  for (int cell = takes_risk() ? 1 : 0; cell < length; ++cell) {
    lines.push_back(joined({"SET", form({"nth", name, std::to_string(cell)}), stored(held, 0)}));
  }
  bind(name, sort).pinned = true;
  return sequence(lines);
}

// A second name for a vector: it writes a cell, which the first name then reads.
Text Generator::alias() {
  const auto original = choose([](const Entry& entry) {
    return entry.pinned && entry.sort == Sort::vector_of(Sort::integer());
  });
  if (!original) return constant();
  const Text name = name_for(original->sort);
  const Text cell = number(0, 1);
  bind(name, original->sort);
  return sequence({joined({"CONST", name, original->sort.text(), original->name}),
                   joined({"SET", form({"nth", name, cell}), integer(1)}),
                   "ECHO " + form({"nth", original->name, cell})});
}

Text Generator::function(int size) {
  const bool is_procedure = has(Level::Aps1) && random_.one_in(3);
  const bool is_block = is_procedure || (has(Level::Aps3) && !random_.one_in(3));
  const bool is_recursive = random_.one_in(3);
  Sort result = is_procedure ? Sort::nothing() : any_sort();
  // A function that gives a function: its parameters and variables escape with the closure.
  if (!is_procedure && random_.one_in(5)) result = Sort::arrow({scalar_sort()}, Sort::integer());
  std::vector<Sort> parameters = parameter_sorts(is_block && has_references());
  if (is_recursive) parameters.insert(parameters.begin(), Sort::integer());

  Entry self{.name = "", .sort = Sort::arrow(parameters, result), .pinned = is_recursive};
  self.name = is_recursive ? scope_.fresh_name('f') : name_for(self.sort);
  const Text counter = is_recursive ? scope_.fresh_name('n') : "";

  const std::size_t outer = scope_.size();
  const int outer_cost = std::exchange(cost_, 0);
  const int outer_repeats = std::exchange(repeats_, is_recursive ? 4 : 1);
  const int indirect_before = indirect_uses_;
  Text text = joined({is_procedure ? "PROC" : "FUN", is_recursive ? "REC" : "", self.name,
                      is_procedure ? "" : result.text(), bind_parameters(parameters, counter),
                      is_recursive ? recursive_body(self, counter, is_block, size)
                                   : function_body(result, is_block, size)});
  self.indirect = indirect_uses_ != indirect_before;
  self.cost = std::exchange(cost_, outer_cost);
  repeats_ = outer_repeats;
  scope_.shrink_to(outer);
  scope_.add(self);
  return text;
}

Text Generator::function_body(const Sort& result, bool is_block, int size) {
  if (!is_block) return expression(result, size > 1 ? 3 : 1);
  return block(size - 1, {result == Sort::nothing() ? Returns::Never : Returns::Always, result});
}

Text Generator::recursive_body(const Entry& self, const Text& counter, bool is_block, int size) {
  const Sort& result = self.sort.result();
  const std::vector<Sort> others(self.sort.parts.begin() + 1, self.sort.parts.end() - 1);
  const Text is_done = form({"or", form({"lt", counter, "1"}), form({"lt", "5", counter})});
  const Text base = function_body(result, is_block, 1);

  const bool gives_nothing = result == Sort::nothing();
  Texts step;
  if (is_block) {
    step = commands(size - 1, {gives_nothing ? Returns::Never : Returns::Always, result});
  }
  const Text call = joined({self.name, form({"sub", counter, "1"}), arguments(others, 1)});
  const bool is_tail = random_.one_in(2);
  if (is_block && gives_nothing) {
    step.push_back("CALL " + call);
    if (!is_tail) step.push_back("ECHO " + counter);
  } else {
    Text value = form({call});
    if (!is_tail && result == Sort::integer()) value = form({"add", integer(1), value});
    if (!is_block) return form({"if", is_done, base, value});
    step.push_back("RETURN " + value);
  }
  return bracketed({joined({"IF", is_done, base, bracketed(step)})});
}

}  // namespace aps::gen
