// Raising Prolog exceptions from C++, and the argument checks that raise the ISO ones.
#pragma once

#include <vector>

#include "prolog/machine/cell.h"

namespace prolog {

class Store;

// Carries a ball to the run loop, which looks for a catch/3.
struct Thrown {
  Cell ball;
};

// Becomes resource_error(Resource) once there is room to build that term.
struct Exhausted {
  const char* resource;
};

// Throws error(Formal, _).
[[noreturn]] void raise_error(Store& store, Cell formal);
[[noreturn]] void instantiation_error(Store& store);
[[noreturn]] void type_error(Store& store, std::string_view type, Cell culprit);
[[noreturn]] void domain_error(Store& store, std::string_view domain, Cell culprit);
[[noreturn]] void existence_error(Store& store, std::string_view kind, Cell culprit);
[[noreturn]] void evaluation_error(Store& store, std::string_view what);
[[noreturn]] void representation_error(Store& store, std::string_view limit);
[[noreturn]] void permission_error(Store& store, std::string_view action, std::string_view kind,
                                   Cell culprit);

// These take a dereferenced term.
void require_bound(Store& store, Cell term);
void require_callable(Store& store, Cell term);
const std::string& require_atom(Store& store, Cell term);
// An integer beyond 61 bits is clamped to that range.
std::int64_t require_integer(Store& store, Cell term);
std::size_t require_natural(Store& store, Cell term);
constexpr std::size_t max_arity = (std::size_t{1} << 24) - 1;
std::size_t require_arity(Store& store, Cell term);
// The dereferenced elements of a proper list.
std::vector<Cell> require_list(Store& store, Cell term);
void require_list_or_partial_list(Store& store, Cell term);
// The functor that Name/Arity stands for.
Functor& require_indicator(Store& store, Cell term);

}  // namespace prolog
