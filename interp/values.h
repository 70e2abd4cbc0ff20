// The semantic domains of the notes: values, addresses, environments.
#pragma once

#include <array>
#include <cstdint>

#include "frontend/ast.h"

namespace aps::interp {

struct Closure;
struct Vector;
struct Address;

// V = N + F + FR + P + PR + B + A. The program is well typed, so a value needs no tag.
union Value {
  std::int64_t number;  // false is 0 and true is 1; ε is whatever
  const Closure* closure;
  Vector* vector;
  const Address* address;

  bool is_true() const { return number != 0; }
};

inline constexpr Value no_value{0};

// Where a cell is. A cell that is not set holds *any*.
struct Address {
  Value* value;
  bool* is_set;

  void write(Value written) const {
    *value = written;
    *is_set = true;
  }
};

// What ρ holds for one name. Either `value` is the name's value, and `has_value` says so, or
//  - the name is a variable that is not set yet, whose cell is this very slot, and `value` is 0; or
//  - the name's cell is elsewhere, and `value` is its address.
struct Slot {
  Value value;
  bool has_value;

  Address as_cell() { return {&value, &has_value}; }
};

// The cell of a variable that outlives its block.
struct Box {
  Address address;
  Slot cell;
};

// inB(a, n). In memory, the n values follow it, and then their n flags.
struct Vector {
  static constexpr std::size_t bytes_per_cell = sizeof(Value) + sizeof(bool);

  std::int64_t length;

  Address cell(std::int64_t index) {
    auto* values = reinterpret_cast<Value*>(this + 1);
    return {values + index, reinterpret_cast<bool*>(values + length) + index};
  }
};

// inF(e, r) and inP(bk, r). In memory, a slot for each of the function's captures follows it.
// A recursive closure is one that has captured itself.
struct Closure {
  const Function* function;

  Slot* captures() const { return reinterpret_cast<Slot*>(const_cast<Closure*>(this) + 1); }
};

// The environment ρ of one call. Name resolution has given each name its Place in it.
struct Frame {
  std::array<Slot*, 3> areas;  // by Place::Kind
  const Frame* caller;
  const Invocation* call;  // null for the program

  Slot& operator[](Place place) const { return areas[static_cast<int>(place.kind)][place.index]; }
  Slot& operator[](const Binding& local) const { return (*this)[{Place::Kind::Local, local.slot}]; }
};

// How a command ends: with ε, or by leaving its function.
//
// A command that leaves hands back what remains to be done, rather than doing it. The function's
// caller does it, which is why a call in tail position takes no stack.
struct Completion {
  const Expr* result = nullptr;     // the expression of a RETURN
  const Call* last_call = nullptr;  // a CALL that ends its procedure

  static Completion normal() { return {}; }
  bool returned() const { return result != nullptr || last_call != nullptr; }
};

}  // namespace aps::interp
