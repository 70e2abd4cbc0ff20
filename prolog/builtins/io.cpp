// Reading and writing terms, and the operators that shape their text.
#include "prolog/builtins/builtins.h"
#include "prolog/syntax/writer.h"

namespace prolog {

namespace {

enum class Direction { Input, Output };

// With `Named`, the stream is the first argument; without, it is the current one.
template <bool Named>
Stream& stream_for(Machine& machine, const Cell* arguments, Direction direction) {
  const bool is_input = direction == Direction::Input;
  if (!Named) return is_input ? *machine.streams.input : *machine.streams.output;
  Store& store = machine.store;
  const Cell alias = arguments[0];
  require_bound(store, alias);
  if (!is_atom(alias)) domain_error(store, "stream_or_alias", alias);
  const auto found = machine.streams.by_alias.find(atom_text(alias));
  if (found == machine.streams.by_alias.end()) existence_error(store, "stream", alias);
  if (is_input ? !found->second.is_input() : !found->second.is_output()) {
    permission_error(store, is_input ? "input" : "output", "stream", alias);
  }
  return found->second;
}

template <bool Named, WriteOptions Options>
bool write_to(Machine& machine, const Cell* arguments) {
  stream_for<Named>(machine, arguments, Direction::Output)
      .write(write_term(machine.store, machine.operators, arguments[Named ? 1 : 0], Options));
  return true;
}

template <bool Named>
bool new_line(Machine& machine, const Cell* arguments) {
  stream_for<Named>(machine, arguments, Direction::Output).write("\n");
  return true;
}

template <bool Named>
bool flush_output(Machine& machine, const Cell* arguments) {
  stream_for<Named>(machine, arguments, Direction::Output).flush();
  return true;
}

template <bool Named>
bool read_from(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string text = stream_for<Named>(machine, arguments, Direction::Input).take_clause();
  const auto read = Reader(store, machine.operators, machine.double_quotes, text, "user").read();
  return unify(store, arguments[Named ? 1 : 0],
               read ? read->term : store.symbols.atom("end_of_file"));
}

template <bool Named>
void define_stream_builtins(Machine& machine) {
  constexpr std::size_t stream = Named ? 1 : 0;
  machine.define("write", stream + 1, write_to<Named, WriteOptions{false, false, true}>);
  machine.define("writeq", stream + 1, write_to<Named, WriteOptions{true, false, true}>);
  machine.define_library("print", stream + 1, write_to<Named, WriteOptions{true, false, true}>);
  machine.define("write_canonical", stream + 1, write_to<Named, WriteOptions{true, true, false}>);
  machine.define("nl", stream, new_line<Named>);
  machine.define("flush_output", stream, flush_output<Named>);
  machine.define("read", stream + 1, read_from<Named>);
}

bool define_operators(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::int64_t priority = require_integer(store, arguments[0]);
  if (priority < 0 || priority > max_priority) {
    domain_error(store, "operator_priority", arguments[0]);
  }
  const std::string& type = require_atom(store, arguments[1]);
  const std::optional<Fixity> fixity = Operators::fixity_of(type);
  if (!fixity) domain_error(store, "operator_specifier", arguments[1]);
  const bool is_single = is_atom(arguments[2]) && arguments[2] != store.symbols.nil;
  for (const Cell name :
       is_single ? std::vector{arguments[2]} : require_list(store, arguments[2])) {
    const std::string& text = require_atom(store, name);
    if (text == ",") permission_error(store, "modify", "operator", name);
    const Fixity rival = fixity == Fixity::Infix ? Fixity::Postfix : Fixity::Infix;
    const bool clashes =
        priority > 0 && fixity != Fixity::Prefix && machine.operators.find(name, rival);
    if (clashes || text == "|" || text == "[]" || text == "{}") {
      permission_error(store, "create", "operator", name);
    }
    machine.operators.define(name, type, static_cast<int>(priority));
  }
  return true;
}

}  // namespace

void define_io_builtins(Machine& machine) {
  define_stream_builtins<false>(machine);
  define_stream_builtins<true>(machine);
  machine.define("op", 3, define_operators);
}

}  // namespace prolog
