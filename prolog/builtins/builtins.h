// The built-in predicates written in C++, one family to a file.
//
// A built-in is deterministic: it gets its dereferenced arguments, and succeeds, fails or raises
// an error. The heap is not collected while it runs. Predicates with several answers are written
// in Prolog, in library/.
#pragma once

#include "prolog/machine/errors.h"
#include "prolog/machine/machine.h"
#include "prolog/machine/terms.h"

namespace prolog {

void define_assoc_builtins(Machine& machine);
void define_atom_builtins(Machine& machine);
void define_clock_builtins(Machine& machine);
void define_control_builtins(Machine& machine);
void define_database_builtins(Machine& machine);
void define_inspection_builtins(Machine& machine);
void define_character_io_builtins(Machine& machine);
void define_format_builtins(Machine& machine);
void define_operator_table_builtins(Machine& machine);
void define_stream_control_builtins(Machine& machine);
void define_io_builtins(Machine& machine);
void define_loading_builtins(Machine& machine);
void define_order_builtins(Machine& machine);
void define_reflection_builtins(Machine& machine);
void define_string_builtins(Machine& machine);
void define_variable_builtins(Machine& machine);

inline void define_builtins(Machine& machine) {
  define_assoc_builtins(machine);
  define_atom_builtins(machine);
  define_clock_builtins(machine);
  define_control_builtins(machine);
  define_database_builtins(machine);
  define_inspection_builtins(machine);
  define_character_io_builtins(machine);
  define_format_builtins(machine);
  define_operator_table_builtins(machine);
  define_stream_control_builtins(machine);
  define_io_builtins(machine);
  define_loading_builtins(machine);
  define_order_builtins(machine);
  define_reflection_builtins(machine);
  define_string_builtins(machine);
  define_variable_builtins(machine);
}

}  // namespace prolog
