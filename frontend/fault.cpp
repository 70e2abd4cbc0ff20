#include "frontend/fault.h"

#include <fmt/core.h>

#include <stdexcept>
#include <string>

#include "frontend/primitives.h"

namespace aps {
namespace {

Diagnostic fault_at(const Fault& fault, std::string message, std::string label, std::string hint) {
  Diagnostic diagnostic{.code = fault.code,
                        .message = std::move(message),
                        .primary = Label{fault.at->range, std::move(label)},
                        .hint = std::move(hint)};
  if (const auto* name = as<Name>(*fault.at); name && name->binding) {
    diagnostic.secondary.push_back({name->binding->range, "declared here"});
  }
  if (fault.in_skippable_operand) diagnostic.notes.emplace_back(skippable_operand_note);
  return diagnostic;
}

Diagnostic unset_read(const Fault& fault, std::string_view index) {
  if (const auto* name = as<Name>(*fault.at)) {
    return fault_at(fault, fmt::format("`{}` is read before it has a value", name->text),
                    "read here", fmt::format("give it one first: `SET {} ...`", name->text));
  }
  return fault_at(fault, fmt::format("cell {} of this vector is read before it has a value", index),
                  "read here", "`alloc` leaves every cell unset: SET a cell before reading it");
}

}  // namespace

Diagnostic describe(const Fault& fault, std::string_view first, std::string_view second) {
  switch (fault.code) {
    case Code::UnsetRead: return unset_read(fault, first);
    case Code::IndexOutOfRange:
      return fault_at(fault,
                      fmt::format("index {} is outside a vector of length {}", first, second), "",
                      "indices go from 0 to the length minus 1");
    case Code::BadLength:
      return fault_at(fault, fmt::format("cannot allocate a vector of length {}", first), "",
                      "a length is at least 0 in the 2018 edition, and at least 1 in 2022");
    case Code::DivisionByZero:
      return fault_at(fault, fmt::format("division of {} by zero", first), "",
                      "test the divisor with `if` before dividing");
    case Code::Overflow:
      return fault_at(fault,
                      fmt::format("the result of ({} {} {}) does not fit in 64 bits",
                                  name_of(as<Primitive>(*fault.at)->op), first, second),
                      "", "integers go from -9223372036854775808 to 9223372036854775807");
    case Code::NotAssignable:
      return fault_at(
          fault, fmt::format("cannot SET `{}`, which is not a variable", as<Name>(*fault.at)->text),
          "", "only a name declared with VAR can be assigned");
    default: throw std::logic_error("a fault with a code that is not a run-time error");
  }
}

Diagnostic describe(const Fault& fault) {
  return describe(fault, std::to_string(fault.first), std::to_string(fault.second));
}

}  // namespace aps
