// Random programs, for testing an implementation of APS or telling two semantics apart.
#pragma once

#include <cstdint>
#include <string>

#include "frontend/dialect.h"

namespace aps::gen {

struct Request {
  std::uint64_t seed = 1;
  Edition edition = Edition::Of2018;
  Level level = Level::Aps3;
  int size = 20;           // roughly the number of commands; at least 1
  bool ill_typed = false;  // exactly one premise of the typing rules fails
};

// A formatted program, which is the same on every platform. Unless it is asked to be ill typed, it
// is well typed and ends under the standard semantics, now and then in a run-time error. Under a
// variant it may run for ever.
std::string generate(const Request& request);

}  // namespace aps::gen
