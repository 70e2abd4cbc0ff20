#include "prolog/machine/arithmetic.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>
#include <limits>
#include <numbers>
#include <random>

#include "prolog/machine/big_integer.h"
#include "prolog/machine/errors.h"
#include "prolog/machine/numbers.h"
#include "prolog/syntax/characters.h"

namespace prolog {

struct Evaluable {
  std::string_view name;
  std::size_t arity;
  Cell (*apply)(Store& store, Cell left, Cell right);
};

namespace {

double to_double(Cell number) {
  if (is_small(number)) return static_cast<double>(small_value(number));
  if (is_float(number)) return float_value(number);
  return std::strtod(to_big(number).get_str().c_str(), nullptr);  // GMP truncates; this rounds.
}

Cell from_double(Store& store, double value) {
  if (std::isnan(value)) evaluation_error(store, "undefined");
  if (std::isinf(value)) evaluation_error(store, "float_overflow");
  return store.real(value);
}

int sign_of(Cell number) { return compare_numbers(number, small(0)); }

// GMP aborts when it runs out of memory, so a result's size is checked beforehand.
void require_room(const Store& store, double bits) {
  constexpr double most_bits = 1e10;
  if (bits > std::min(most_bits, static_cast<double>(store.memory_limit))) {
    throw Exhausted{"memory"};
  }
}

double bits_of(const Big& value) {
  return static_cast<double>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

template <typename Operation>
Cell on_integers(Store& store, Cell left, Cell right, Operation operation) {
  require_integer(store, left);
  require_integer(store, right);
  if (is_small(left) && is_small(right)) {
    return store.integer(operation(small_value(left), small_value(right)));
  }
  return from_big(store, operation(to_big(left), to_big(right)));
}

template <typename Operation>
Cell on_numbers(Store& store, Cell left, Cell right, Operation operation) {
  if (!is_float(left) && !is_float(right)) return on_integers(store, left, right, operation);
  return from_double(store, operation(to_double(left), to_double(right)));
}

template <typename Operation>
Cell dividing(Store& store, Cell left, Cell right, Operation operation) {
  require_integer(store, left);
  if (right == small(0)) evaluation_error(store, "zero_divisor");
  return on_integers(store, left, right, operation);
}

// Remainder and quotient of the division that rounds down.
constexpr auto floored_remainder = []<typename Integer>(const Integer& left, const Integer& right) {
  Integer remainder = left % right;
  if (remainder != 0 && (remainder < 0) != (right < 0)) remainder += right;
  return remainder;
};
constexpr auto floored_quotient = []<typename Integer>(const Integer& left, const Integer& right) {
  return Integer((left - floored_remainder(left, right)) / right);
};

Cell negate(Store& store, Cell number, Cell /*unused*/) {
  if (is_float(number)) return store.real(-float_value(number));
  return on_integers(store, small(0), number, std::minus());
}

Cell multiply(Store& store, Cell left, Cell right) {
  if (is_float(left) || is_float(right)) {
    return from_double(store, to_double(left) * to_double(right));
  }
  const Big first = to_big(left);
  const Big second = to_big(right);
  require_room(store, bits_of(first) + bits_of(second));
  return from_big(store, first * second);
}

// Exact between integers when the division is, except in ISO; a float otherwise.
Cell divide(Store& store, Cell left, Cell right) {
  if (sign_of(right) == 0) evaluation_error(store, "zero_divisor");
  if (!store.flags.iso && !is_float(left) && !is_float(right) &&
      dividing(store, left, right, std::modulus()) == small(0)) {
    return dividing(store, left, right, std::divides());
  }
  if (is_integer(left) && is_integer(right) &&
      (std::isinf(to_double(left)) || std::isinf(to_double(right)))) {
    return from_double(store, mpq_class(mpq_class(to_big(left)) / to_big(right)).get_d());
  }
  return from_double(store, to_double(left) / to_double(right));
}

Cell power(Store& store, Cell left, Cell right) {
  if (sign_of(left) == 0 && sign_of(right) < 0) evaluation_error(store, "zero_divisor");
  if (is_float(left) || is_float(right)) {
    return from_double(store, std::pow(to_double(left), to_double(right)));
  }
  if (left == small(-1)) return to_big(right) % 2 == 0 ? small(1) : left;
  if (right == small(0)) return small(1);
  if (left == small(0) || left == small(1)) return left;
  if (sign_of(right) < 0) {
    if (store.flags.iso) type_error(store, "float", left);
    return from_double(store, std::pow(to_double(left), to_double(right)));
  }
  Big result = to_big(left);
  require_room(store, bits_of(result) * to_double(right));
  mpz_pow_ui(result.get_mpz_t(), result.get_mpz_t(), require_natural(store, right));
  return from_big(store, result);
}

// In ISO, ** always gives a float.
Cell real_or_exact_power(Store& store, Cell left, Cell right) {
  return power(store, store.flags.iso ? store.real(to_double(left)) : left, right);
}

// For min and max. Of an integer and a float that are equal, both give the float.
Cell first_if_positive(int order, Cell first, Cell second) {
  return order > 0 || (order == 0 && is_float(first)) ? first : second;
}

Cell shift_left(Store& store, Cell number, std::int64_t count) {
  require_integer(store, number);
  if (number == small(0)) return number;
  if (count <= 0 && is_small(number)) {
    return small(small_value(number) >> std::min<std::int64_t>(-count, 63));
  }
  if (count <= 0) return from_big(store, to_big(number) >> static_cast<mp_bitcnt_t>(-count));
  require_room(store, static_cast<double>(count));
  return from_big(store, to_big(number) << static_cast<mp_bitcnt_t>(count));
}

template <double (*Round)(double)>
Cell rounded(Store& store, Cell number, Cell /*unused*/) {
  if (!is_float(number)) return number;
  if (!std::isfinite(float_value(number))) evaluation_error(store, "undefined");
  return from_big(store, Big(Round(float_value(number))));
}

template <double (*Function)(double)>
Cell real_function(Store& store, Cell number, Cell /*unused*/) {
  return from_double(store, Function(to_double(number)));
}

template <double (*Function)(double)>
Cell logarithm(Store& store, Cell number, Cell /*unused*/) {
  if (sign_of(number) <= 0) evaluation_error(store, "undefined");
  return from_double(store, Function(to_double(number)));
}

Cell arc_tangent(Store& store, Cell left, Cell right) {
  if (sign_of(left) == 0 && sign_of(right) == 0) evaluation_error(store, "undefined");
  return from_double(store, std::atan2(to_double(left), to_double(right)));
}

Cell bit_count(Store& store, Cell number, Cell /*unused*/) {
  require_natural(store, number);
  return small_count(mpz_popcount(to_big(number).get_mpz_t()));
}

Big positive_integer(Store& store, Cell number) {
  if (require_integer(store, number) < 1) type_error(store, "not_less_than_one", number);
  return to_big(number);
}

Cell highest_bit(Store& store, Cell number, Cell /*unused*/) {
  return small_count(mpz_sizeinbase(positive_integer(store, number).get_mpz_t(), 2) - 1);
}

Cell random_below(Store& store, Cell bound, Cell /*unused*/) {
  struct Generator : gmp_randclass {
    Generator() : gmp_randclass(gmp_randinit_default) { seed(std::random_device()()); }
  };
  thread_local Generator generator;
  return from_big(store, generator.get_z_range(positive_integer(store, bound)));
}

// Strictly between 0 and 1.
Cell random_fraction(Store& store, Cell /*unused*/, Cell /*unused*/) {
  constexpr Cell steps = small(std::int64_t{1} << 52);
  return store.real((to_double(random_below(store, steps, steps)) + 0.5) / to_double(steps));
}

Cell processor_seconds(Store& store, Cell /*unused*/, Cell /*unused*/) {
  return store.real(static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

using Integers = std::numeric_limits<std::int64_t>;
using Floats = std::numeric_limits<double>;

constexpr auto evaluables = std::to_array<Evaluable>({
    {"+", 2, [](Store& store, Cell x, Cell y) { return on_numbers(store, x, y, std::plus()); }},
    {"-", 2, [](Store& store, Cell x, Cell y) { return on_numbers(store, x, y, std::minus()); }},
    {"*", 2, multiply},
    {"/", 2, divide},
    {"//", 2, [](Store& store, Cell x, Cell y) { return dividing(store, x, y, std::divides()); }},
    {"rem", 2, [](Store& store, Cell x, Cell y) { return dividing(store, x, y, std::modulus()); }},
    {"div", 2,
     [](Store& store, Cell x, Cell y) { return dividing(store, x, y, floored_quotient); }},
    {"mod", 2,
     [](Store& store, Cell x, Cell y) { return dividing(store, x, y, floored_remainder); }},
    {"min", 2, [](Store&, Cell x, Cell y) { return first_if_positive(compare_numbers(y, x), x, y); }},
    {"max", 2, [](Store&, Cell x, Cell y) { return first_if_positive(compare_numbers(x, y), x, y); }},
    {"^", 2, power},
    {"**", 2, real_or_exact_power},
    {"<<", 2,
     [](Store& store, Cell x, Cell y) { return shift_left(store, x, require_integer(store, y)); }},
    {">>", 2,
     [](Store& store, Cell x, Cell y) { return shift_left(store, x, -require_integer(store, y)); }},
    {"/\\", 2,
     [](Store& store, Cell x, Cell y) { return on_integers(store, x, y, std::bit_and()); }},
    {"\\/", 2,
     [](Store& store, Cell x, Cell y) { return on_integers(store, x, y, std::bit_or()); }},
    {"xor", 2,
     [](Store& store, Cell x, Cell y) { return on_integers(store, x, y, std::bit_xor()); }},
    {"\\", 1,
     [](Store& store, Cell x, Cell) { return on_integers(store, x, small(-1), std::bit_xor()); }},
    {"gcd", 2,
     [](Store& store, Cell x, Cell y) {
       require_integer(store, x);
       require_integer(store, y);
       return from_big(store, gcd(to_big(x), to_big(y)));
     }},
    {"-", 1, negate},
    {"+", 1, [](Store&, Cell x, Cell) { return x; }},
    {"abs", 1, [](Store& store, Cell x, Cell) { return sign_of(x) < 0 ? negate(store, x, x) : x; }},
    {"sign", 1,
     [](Store& store, Cell x, Cell) {
       return is_float(x) ? store.real(sign_of(x)) : small(sign_of(x));
     }},
    {"float", 1, [](Store& store, Cell x, Cell) { return from_double(store, to_double(x)); }},
    {"integer", 1, rounded<std::round>},
    {"round", 1, rounded<std::round>},
    {"truncate", 1, rounded<std::trunc>},
    {"floor", 1, rounded<std::floor>},
    {"ceiling", 1, rounded<std::ceil>},
    {"float_integer_part", 1, real_function<std::trunc>},
    {"float_fractional_part", 1,
     [](Store& store, Cell x, Cell) { return from_double(store, std::fmod(to_double(x), 1.0)); }},
    {"sqrt", 1, real_function<std::sqrt>},
    {"sin", 1, real_function<std::sin>},
    {"cos", 1, real_function<std::cos>},
    {"tan", 1, real_function<std::tan>},
    {"asin", 1, real_function<std::asin>},
    {"acos", 1, real_function<std::acos>},
    {"atan", 1, real_function<std::atan>},
    {"exp", 1, real_function<std::exp>},
    {"log", 1, logarithm<std::log>},
    {"log", 2,
     [](Store& store, Cell base, Cell x) {
       return divide(store, logarithm<std::log>(store, x, x), logarithm<std::log>(store, base, base));
     }},
    {"log2", 1, logarithm<std::log2>},
    {"log10", 1, logarithm<std::log10>},
    {"sinh", 1, real_function<std::sinh>},
    {"cosh", 1, real_function<std::cosh>},
    {"tanh", 1, real_function<std::tanh>},
    {"asinh", 1, real_function<std::asinh>},
    {"acosh", 1, real_function<std::acosh>},
    {"atanh", 1, real_function<std::atanh>},
    {"cot", 1,
     [](Store& store, Cell x, Cell) {
       if (sign_of(x) == 0) evaluation_error(store, "undefined");
       return from_double(store, 1 / std::tan(to_double(x)));
     }},
    {"copysign", 2,
     [](Store& store, Cell x, Cell y) {
       return from_double(store, std::copysign(to_double(x), to_double(y)));
     }},
    {"trunc", 1, rounded<std::trunc>},
    {"succ", 1,
     [](Store& store, Cell x, Cell) { return on_integers(store, x, small(1), std::plus()); }},
    {"plus", 2, [](Store& store, Cell x, Cell y) { return on_numbers(store, x, y, std::plus()); }},
    {"lcm", 2,
     [](Store& store, Cell x, Cell y) {
       require_integer(store, x);
       require_integer(store, y);
       require_room(store, bits_of(to_big(x)) + bits_of(to_big(y)));
       return from_big(store, lcm(to_big(x), to_big(y)));
     }},
    {"msb", 1, highest_bit},
    {"popcount", 1, bit_count},
    {"random", 1, random_below},
    {"random_float", 0, random_fraction},
    {"cputime", 0, processor_seconds},
    {"realtime", 0, [](Store& store, Cell, Cell) { return store.integer(std::time(nullptr)); }},
    {"max_integer", 0, [](Store& store, Cell, Cell) { return store.integer(Integers::max()); }},
    {"min_integer", 0, [](Store& store, Cell, Cell) { return store.integer(Integers::min()); }},
    {"epsilon", 0, [](Store& store, Cell, Cell) { return store.real(Floats::epsilon()); }},
    {"inf", 0, [](Store& store, Cell, Cell) { return store.real(Floats::infinity()); }},
    {"atan", 2, arc_tangent},
    {"atan2", 2, arc_tangent},
    {"pi", 0, [](Store& store, Cell, Cell) { return store.real(std::numbers::pi); }},
    {"e", 0, [](Store& store, Cell, Cell) { return store.real(std::numbers::e); }},
});

// "a", [a] and [97] all evaluate to 97.
std::optional<Cell> lone_character(const Store& store, Cell term) {
  std::string_view text;
  if (is_string(term)) {
    text = string_text(term);
  } else if (has_functor(term, store.symbols.cons) && argument(term, 1) == store.symbols.nil) {
    const Cell element = argument(term, 0);
    if (is_small(element)) return element;
    if (is_atom(element)) text = atom_text(element);
  }
  if (text.empty()) return std::nullopt;
  std::size_t end = 0;
  const char32_t code = next_code_point(text, end);
  return end == text.size() ? std::optional(small(code)) : std::nullopt;
}

}  // namespace

const Evaluable* find_evaluable(Functor& functor) {
  if (functor.evaluable != nullptr) return functor.evaluable;
  for (const Evaluable& candidate : evaluables) {
    if (candidate.arity == functor.arity && candidate.name == atom_text(functor.name)) {
      functor.evaluable = &candidate;
    }
  }
  return functor.evaluable;
}

Cell evaluate(Store& store, Cell expression) {
  expression = dereference(expression);
  if (is_number(expression)) return expression;
  std::vector<Cell> pending{expression};  // expressions, and functors that await their operands
  std::vector<Cell> values;
  while (!pending.empty()) {
    const Cell next = dereference(pending.back());
    pending.pop_back();
    if (is_number(next)) {
      values.push_back(next);
    } else if (tag_of(next) == Tag::Functor) {
      const Evaluable& function = *as_functor(next).evaluable;
      const std::size_t first = values.size() - function.arity;
      if (function.arity == 0) values.push_back(small(0));
      values[first] = function.apply(store, values[first], values.back());
      values.resize(first + 1);
    } else if (const std::optional<Cell> code = lone_character(store, next)) {
      values.push_back(*code);
    } else {
      require_bound(store, next);
      if (!is_callable(next)) type_error(store, "evaluable", next);
      Functor& functor = store.symbols.principal(next);
      if (find_evaluable(functor) == nullptr) {
        type_error(store, "evaluable", store.indicator(functor));
      }
      // A cyclic expression ends here.
      if (pending.size() > store.memory_limit / (4 * sizeof(Cell))) throw Exhausted{"memory"};
      pending.push_back(tagged(&functor, Tag::Functor));
      for (std::size_t index = functor.arity; index-- > 0;) {
        pending.push_back(argument(next, index));
      }
    }
  }
  return values.back();
}

Cell apply_evaluable(Store& store, const Evaluable& function, Cell left, Cell right) {
  left = evaluate(store, left);
  return function.apply(store, left, function.arity == 2 ? evaluate(store, right) : left);
}

}  // namespace prolog
