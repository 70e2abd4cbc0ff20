#include "prolog/machine/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "prolog/machine/big_integer.h"

namespace prolog {

Big to_big(Cell integer) {
  if (is_small(integer)) return small_value(integer);
  Big value;
  const Cell* header = address_of(integer);
  mpz_import(value.get_mpz_t(), box_words(*header), -1, sizeof(Cell), 0, 0, header + 1);
  if (box_kind(integer) == BoxKind::NegativeBig) value = -value;
  return value;
}

Cell from_big(Store& store, const Big& value) {
  if (value.fits_slong_p()) return store.integer(value.get_si());
  const std::size_t words = mpz_size(value.get_mpz_t());
  Cell* cells = store.allocate(1 + words);
  cells[0] = box_header(value < 0 ? BoxKind::NegativeBig : BoxKind::PositiveBig, words);
  std::copy_n(mpz_limbs_read(value.get_mpz_t()), words, cells + 1);
  return tagged(cells, Tag::Box);
}

int compare_numbers(Cell left, Cell right) {
  if (is_small(left) && is_small(right)) return three_way(small_value(left), small_value(right));
  if (is_float(left) && is_float(right)) return three_way(float_value(left), float_value(right));
  if (is_float(left)) return -cmp(to_big(right), float_value(left));
  if (is_float(right)) return cmp(to_big(left), float_value(right));
  return cmp(to_big(left), to_big(right));
}

int compare_numbers_as_terms(Cell left, Cell right) {
  if (const int order = compare_numbers(left, right)) return order;
  if (!is_float(left) || !is_float(right)) return three_way(is_float(right), is_float(left));
  return three_way(std::signbit(float_value(right)), std::signbit(float_value(left)));
}

std::optional<std::int64_t> to_int64(Cell term) {
  if (is_small(term)) return small_value(term);
  if (!is_integer(term)) return std::nullopt;
  const Big value = to_big(term);
  return value.fits_slong_p() ? std::optional(value.get_si()) : std::nullopt;
}

Cell integer_from_digits(Store& store, const std::string& digits, int base, bool negative) {
  const Big value(digits, base);
  return from_big(store, negative ? -value : value);
}

std::string number_text(Cell number) {
  if (is_small(number)) return std::to_string(small_value(number));
  if (!is_float(number)) return to_big(number).get_str();
  const double value = float_value(number);
  if (std::isinf(value)) return value < 0 ? "-inf" : "inf";
  const bool plain = value == 0 || (std::abs(value) >= 1e-4 && std::abs(value) < 1e15);
  std::array<char, 40> buffer{};
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  std::string text(buffer.begin(), std::to_chars(buffer.begin(), buffer.end(), value, format).ptr);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  if (const std::size_t padded = text.find("e-0"); padded != std::string::npos)
    text.erase(padded + 2, 1);
  return text;
}

}  // namespace prolog
