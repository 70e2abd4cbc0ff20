// The time of day, and the processor time used.
#include <chrono>
#include <ctime>

#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

bool seconds_since_epoch(Machine& machine, const Cell* arguments) {
  const std::chrono::duration<double> now = std::chrono::system_clock::now().time_since_epoch();
  return unify(machine.store, arguments[0], machine.store.real(now.count()));
}

bool processor_seconds(Machine& machine, const Cell* arguments) {
  const double seconds = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  return unify(machine.store, arguments[0], machine.store.real(seconds));
}

}  // namespace

void define_clock_builtins(Machine& machine) {
  machine.define_library("get_time", 1, seconds_since_epoch);
  machine.define("$cpu_seconds", 1, processor_seconds);
}

}  // namespace prolog
