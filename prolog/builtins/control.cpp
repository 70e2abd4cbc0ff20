// Halting, and the primitives under call/1, setup_call_cleanup/3 and findall/3.
#include "prolog/builtins/builtins.h"

namespace prolog {

namespace {

bool halt(Machine& machine, const Cell* arguments) {
  throw Halt{static_cast<int>(require_integer(machine.store, arguments[0]))};
}

// '$body'(+Goal, -Body, -Choice): Body is Goal, checked; a cut in it goes back to Choice.
bool prepare_body(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  return unify(store, arguments[1], to_body(store, arguments[0])) &&
         unify(store, arguments[2], machine.choice_mark());
}

bool current_choice(Machine& machine, const Cell* arguments) {
  return unify(machine.store, arguments[0], machine.choice_mark());
}

bool cut_to_choice(Machine& machine, const Cell* arguments) {
  machine.cut_to_mark(small(require_integer(machine.store, arguments[0])));
  return true;
}

bool push_cleanup(Machine& machine, const Cell* arguments) {
  machine.push_cleanup(arguments[0]);
  return true;
}

Bag& open_bag(Machine& machine) {
  if (machine.bags.empty()) existence_error(machine.store, "bag", machine.store.symbols.nil);
  return machine.bags.back();
}

bool start_bag(Machine& machine, const Cell* /*arguments*/) {
  machine.bags.push_back({{}, machine.bags.empty() ? 0 : machine.bags.back().bytes});
  return true;
}

bool add_to_bag(Machine& machine, const Cell* arguments) {
  Bag& bag = open_bag(machine);
  bag.bytes += bag.solutions.emplace_back(machine.store, arguments[0]).bytes();
  if (bag.bytes > machine.store.memory_limit) throw Exhausted{"memory"};
  return true;
}

// '$close_bag'(-Solutions, ?Tail)
bool close_bag(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  std::vector<Cell> solutions;
  for (const StoredTerm& solution : open_bag(machine).solutions) {
    solutions.push_back(solution.load(store));
  }
  machine.bags.pop_back();
  return unify(store, arguments[0], store.list(solutions, arguments[1]));
}

}  // namespace

void define_control_builtins(Machine& machine) {
  machine.define("halt", 1, halt);
  machine.define("$body", 3, prepare_body);
  machine.define("$choice", 1, current_choice);
  machine.define("$cut", 1, cut_to_choice);
  // A real call, since a choice needs the continuation that only a call sets.
  machine.define_library("$push_cleanup", 1, push_cleanup);
  machine.define("$start_bag", 0, start_bag);
  machine.define("$add_to_bag", 1, add_to_bag);
  machine.define("$close_bag", 2, close_bag);
}

}  // namespace prolog
