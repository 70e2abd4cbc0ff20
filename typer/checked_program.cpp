#include "typer/checked_program.h"

#include "frontend/primitives.h"

namespace aps {
namespace {

Sort sort_of_kind(Type::Kind kind) {
  switch (kind) {
    case Type::Kind::Int: return Sort::Int;
    case Type::Kind::Bool: return Sort::Bool;
    case Type::Kind::Void: return Sort::Void;
    case Type::Kind::Vector: return Sort::Vector;
    case Type::Kind::Arrow: return Sort::Function;
  }
  __builtin_unreachable();
}

}  // namespace

Sort sort_of(const Type& type) { return sort_of_kind(type.kind); }

Sort CheckedProgram::sort_of(const Expr& expression) const {
  // The proof leaves out the nodes that are no expression of the Prolog term: the name after CALL,
  // an `adr`, and the inside of a primitive's expansion.
  if (const auto* name = as<Name>(expression)) {
    const bool typed = name->binding != nullptr && name->binding->type != nullptr;
    return typed ? aps::sort_of(*name->binding->type) : Sort::Function;
  }
  if (const auto* primitive = as<Primitive>(expression)) {
    return sort_of_kind(primitives[static_cast<std::size_t>(primitive->op)].result);
  }
  if (const auto* address = as<Adr>(expression)) return sort_of(*address->target);
  return as<Abstraction>(expression) ? Sort::Function : typings_[expression.id].sort;
}

}  // namespace aps
