// Small integers, unbounded integers and floats: comparing, reading and writing them.
#pragma once

#include <optional>
#include <string>

#include "prolog/machine/cell.h"

namespace prolog {

class Store;

template <typename Value>
int three_way(Value left, Value right) {
  return static_cast<int>(left > right) - static_cast<int>(left < right);
}

int compare_numbers(Cell left, Cell right);
// By value; of two equal values, a float comes first.
int compare_numbers_as_terms(Cell left, Cell right);

std::optional<std::int64_t> to_int64(Cell term);
Cell integer_from_digits(Store& store, const std::string& digits, int base, bool negative);
// The shortest text that reads back as the same number.
std::string number_text(Cell number);

}  // namespace prolog
