// Expressions of a given type. `depth` bounds their nesting.
#include <utility>

#include "course/gen/generator.h"

namespace aps::gen {

Text Generator::expression(const Sort& sort, int depth) {
  cost_ += repeats_;
  if (sort == Sort::integer() && is_mistaken(false)) return mistaken_integer();
  if (depth <= 0) return leaf(sort);
  const int inner = depth - 1;

  const int draw = random_.below(20);
  if (draw < 3) return leaf(sort);
  if (draw == 3) {
    return form({"if", boolean(inner), expression(sort, inner), expression(sort, inner)});
  }
  if (draw == 4) {
    const Sort callee = Sort::arrow(parameter_sorts(false), sort);
    return form({expression(callee, inner), arguments(callee.parameters(), inner)});
  }
  if (draw < 8 && has(Level::Aps1)) return with_effect(sort, inner);
  if (draw < 13) {
    if (auto text = draw < 11 ? application(sort, inner) : element(sort, inner)) return *text;
  }
  if (sort.kind == Sort::Kind::Int) return arithmetic(inner);
  if (sort.kind == Sort::Kind::Bool) return logic(inner);
  if (sort.kind == Sort::Kind::Arrow && sort.result() != Sort::nothing()) {
    return abstraction(sort, inner);
  }
  if (sort.kind == Sort::Kind::Vector && is_2022()) return new_vector(sort, inner);
  return leaf(sort);
}

Text Generator::leaf(const Sort& sort) {
  const bool is_scalar = sort == Sort::integer() || sort == Sort::boolean();
  if (is_2022() && sort == Sort::arrow({Sort::boolean()}, Sort::boolean()) && random_.one_in(2)) {
    return "not";
  }
  if (!random_.one_in(is_scalar ? 3 : 6) || sort.kind == Sort::Kind::Vector) {
    const auto named = choose([&](const Entry& entry) { return entry.sort == sort; });
    if (named) return use(*named);
  }
  if (sort == Sort::integer()) return random_.one_in(5) ? number(-9, -1) : number(0, 9);
  if (sort == Sort::boolean()) return random_.pick({"true", "false"});
  if (sort == Sort::nothing()) return form({"note", integer(0)});
  if (sort == Sort::arrow({Sort::integer()}, Sort::nothing()) && !random_.one_in(4)) return "note";
  return abstraction(sort, 0);
}

Text Generator::arithmetic(int depth) {
  if (takes_risk()) return failing_integer();
  const int draw = random_.below(14);
  if (draw == 0) return large_arithmetic();
  if (draw < 3) return form({"mul", integer(depth), number(-3, 5)});
  if (draw < 6) return form({"div", integer(depth), random_.pick({"2", "3", "-2", "-3", "-1"})});
  if (draw == 6) {
    const auto vector = choose([](const Entry& it) { return it.sort.kind == Sort::Kind::Vector; });
    if (vector) return form({"len", use(*vector)});
    if (has(Level::Aps2)) return form({"len", form({"alloc", number(is_2022() ? 1 : 0, 3)})});
  }
  if (draw == 7 && is_2022()) {
    // One primitive is passed as a value, to a parameter that hides another.
    const Text hidden = random_.pick({"add", "sub", "mul", "div"});
    return form({"[" + hidden + ":(int * int -> int)]",
                 form({hidden, leaf(Sort::integer()), number(1, 9)}),
                 random_.pick({"add", "sub", "mul", "div"})});
  }
  return form({random_.pick({"add", "sub"}), integer(depth), integer(depth)});
}

// It comes close to 2^62 or 2^63, then divides so that what follows does not overflow.
Text Generator::large_arithmetic() {
  const Text large = random_.pick<Text>({
      form({"add", "4611686018427387903", number(0, 9)}),
      form({"sub", "-4611686018427387904", number(0, 9)}),
      form({"mul", "2147483648", random_.pick({"2147483648", "4294967295", "-4294967296"})}),
      form({"sub", "9223372036854775807", number(0, 9)}),
      form({"add", "-9223372036854775808", number(0, 9)}),
  });
  return form({"div", large, "100000000000000000"});
}

// Most of these fail for some values only.
Text Generator::failing_integer() {
  switch (random_.below(has(Level::Aps2) ? 7 : 5)) {
    case 0: return form({"div", integer(1), form({"div", integer(0), "4"})});
    case 1: return form({"add", "9223372036854775807", integer(1)});
    case 2: return form({"sub", "-9223372036854775808", integer(1)});
    case 3: return form({"mul", integer(1), "4611686018427387904"});
    case 4: return form({"div", "-9223372036854775808", form({"sub", number(0, 1), "1"})});
    case 5: return form({"len", form({"alloc", number(-2, 0)})});
    default: return form({"nth", "(alloc 2)", number(0, 2)});
  }
}

Text Generator::logic(int depth) {
  const int draw = random_.below(7);
  if (draw == 0) return form({"not", boolean(depth)});
  if (draw < 4) return form({random_.pick({"eq", "lt", "lt"}), integer(depth), integer(depth)});
  const bool is_and = random_.one_in(2);
  if (!has(Level::Aps1) && takes_risk()) {
    return form({is_and ? "and" : "or", boolean(depth), form({"eq", failing_integer(), "0"})});
  }
  const bool is_noisy = has(Level::Aps1) && random_.one_in(2);
  return form({is_and ? "and" : "or", boolean(depth),
               is_noisy ? with_effect(Sort::boolean(), depth) : boolean(depth)});
}

Text Generator::abstraction(const Sort& sort, int depth) {
  const std::size_t outer = scope_.size();
  Text text = joined({bind_parameters(sort.parameters()), expression(sort.result(), depth)});
  scope_.shrink_to(outer);
  return text;
}

Text Generator::new_vector(const Sort& sort, int depth) {
  const Sort& held = sort.result();
  if (random_.one_in(2)) {
    return form({"vset", expression(sort, depth), index(depth), stored(held, depth)});
  }
  return form(
      {"vset", form({"vset", "(alloc 2)", "0", stored(held, depth)}), "1", stored(held, 0)});
}

// Before APS3, an expression has an effect only by applying a procedure.
Text Generator::with_effect(const Sort& sort, int depth) {
  if (has(Level::Aps3) && sort == Sort::integer()) return form({"tick", integer(depth)});
  if (has(Level::Aps3) && sort == Sort::boolean()) {
    return form({"lt", form({"tick", integer(depth)}), number(0, 9)});
  }
  return form({abstraction(Sort::arrow({Sort::nothing()}, sort), depth),
               expression(Sort::nothing(), depth)});
}

Text Generator::index(int depth) {
  if (takes_risk()) return number(-1, 4);
  if (depth <= 0 || random_.one_in(2)) return number(0, 1);
  if (random_.one_in(3)) return form({"if", boolean(depth - 1), "0", "1"});
  if (has(Level::Aps3)) return form({"tick", number(0, 1)});
  return form({"[u:void]", number(0, 1), form({"note", integer(0)})});
}

Text Generator::stored(const Sort& sort, int depth) {
  const bool was_storing = std::exchange(storing_, storing_ || sort.has_arrow());
  Text text = expression(sort, depth);
  storing_ = was_storing;
  return text;
}

std::optional<Text> Generator::application(const Sort& sort, int depth) {
  const auto callee = choose([&](const Entry& entry) {
    if (entry.sort.kind != Sort::Kind::Arrow || entry.sort.result() != sort) return false;
    for (const Sort& part : entry.sort.parts) {
      if (part.kind == Sort::Kind::Reference) return has(Level::Aps3);
    }
    return true;
  });
  if (!callee) return std::nullopt;
  return form({use(*callee), arguments(callee->sort.parameters(), depth)});
}

std::optional<Text> Generator::element(const Sort& sort, int depth) {
  const Sort vector = Sort::vector_of(sort);
  if (!sort.has_arrow() && scope_.has_pinned(vector, false)) {
    return form({"nth", expression(vector, depth), index(depth + 1)});
  }
  return left_value(sort, true, depth);
}

std::optional<Text> Generator::left_value(const Sort& sort, bool in_vector, int depth) {
  const Sort row = Sort::vector_of(sort);
  const Sort table = Sort::vector_of(row);
  const auto root = choose([&](const Entry& entry) {
    if (in_vector) return entry.sort == row || entry.sort == table;
    return entry.assignable && entry.sort == sort;
  });
  if (!root) return std::nullopt;
  Text text = use(*root);
  if (root->sort == table) text = form({"nth", text, index(depth)});
  return in_vector ? form({"nth", text, index(depth)}) : text;
}

Text Generator::arguments(const std::vector<Sort>& sorts, int depth) {
  Texts list;
  for (const Sort& sort : sorts) {
    if (sort.kind != Sort::Kind::Reference) {
      list.push_back(expression(sort, depth));
      continue;
    }
    const bool in_vector = has(Level::Aps3) && random_.one_in(2);
    auto cell = left_value(sort.result(), in_vector, depth);
    if (!cell) cell = left_value(sort.result(), !in_vector, depth);
    list.push_back(form({"adr", cell.value()}));
  }
  return joined(list);
}

// An integer that depends on the value, so that it can be echoed.
Text Generator::as_integer(const Text& value, const Sort& sort) {
  if (sort == Sort::boolean()) return form({"if", value, "1", "0"});
  if (sort == Sort::nothing()) return form({"[u:void] 0", value});
  if (sort.kind == Sort::Kind::Vector) {
    return as_integer(form({"nth", value, number(0, 1)}), sort.result());
  }
  if (sort.kind == Sort::Kind::Arrow) {
    return as_integer(form({value, arguments(sort.parameters(), 1)}), sort.result());
  }
  return value;
}

}  // namespace aps::gen
