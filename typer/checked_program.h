// A well-typed program, with what its typing proof says about each expression.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "frontend/ast.h"

namespace aps {

// The outermost constructor of a type: all that an engine needs to know of it.
enum class Sort : std::uint8_t {
  Open,  // the proof holds for any type, as for the cells of `(len (alloc 3))`
  Int,
  Bool,
  Void,
  Vector,
  Function,
};

// Whether a value of this sort can lead to other memory, so that the collector must scan it.
constexpr bool holds_pointer(Sort sort) { return sort == Sort::Vector || sort == Sort::Function; }

Sort sort_of(const Type& type);

class CheckedProgram {
 public:
  struct Typing {
    Sort sort = Sort::Open;
    Sort element = Sort::Open;  // of a vector
  };

  // `typings` is indexed by node id.
  CheckedProgram(Program program, std::vector<Typing> typings)
      : program_(std::move(program)), typings_(std::move(typings)) {}

  const Program& program() const { return program_; }

  // Defined on every expression. That of a left value or an `adr` is the sort of its cell.
  Sort sort_of(const Expr& expression) const;
  Sort element_sort_of(const Expr& vector) const { return typings_[vector.id].element; }

 private:
  Program program_;
  std::vector<Typing> typings_;
};

}  // namespace aps
