// Reading and writing terms.
#include "prolog/builtins/stream_arguments.h"
#include "prolog/syntax/writer.h"

namespace prolog {

namespace {

constexpr std::string_view write_domain = "write_option";

VariableNames require_variable_names(Store& store, const Option& option) {
  VariableNames names;
  for (const Cell binding : require_list(store, option.value)) {
    require_bound(store, binding);
    if (!has_functor(binding, store.symbols.equals)) domain_error(store, write_domain, option.term);
    const Cell name = argument(binding, 0);
    require_bound(store, name);
    if (!is_atom(name)) domain_error(store, write_domain, option.term);
    names.emplace(argument(binding, 1), atom_text(name));
  }
  return names;
}

// Lets the user's portray/1, if there is one, write a subterm.
Portray user_portray(Machine& machine) {
  const Cell functor = machine.store.symbols.functor("portray", 1);
  const Predicate* const hook = as_functor(functor).user;
  if (hook == nullptr || !hook->is_defined()) return {};
  return [&machine, functor](Cell term) -> std::optional<std::string> {
    Store& store = machine.store;
    const CapturedOutput captured(machine.streams);
    // The double negation undoes the hook's bindings, which would change the term being written.
    const Cell refuted = store.compound(store.symbols.negation, {store.compound(functor, {term})});
    if (!machine.solve(store.compound(store.symbols.negation, {refuted}))) return std::nullopt;
    return captured.text();
  };
}

std::string plain_text(Machine& machine, Cell term) {
  return write_term(machine.store, machine.operators, term, {});
}

std::string line_text(Machine& machine, Cell term) { return plain_text(machine, term) + '\n'; }

std::string quoted_text(Machine& machine, Cell term) {
  return write_term(machine.store, machine.operators, term, {.quoted = true});
}

template <bool Named, std::string (*Text)(Machine&, Cell)>
bool write_to(Machine& machine, const Cell* arguments) {
  const StreamHandle stream =
      require_stream(machine, stream_name<Named>(arguments), Direction::Output);
  stream->write(Text(machine, arguments[Named ? 1 : 0]));
  return true;
}

bool write_with_options(Machine& machine, const Cell* arguments) {
  const StreamHandle stream = require_stream(machine, arguments[0], Direction::Output);
  stream->write(written_text(machine, arguments[1], arguments[2]));
  return true;
}

// A list of Name = Variable.
Cell binding_list(Store& store, const std::vector<NamedVariable>& variables, bool singletons_only) {
  std::vector<Cell> bindings;
  for (const auto& [name, variable, occurrences] : variables) {
    if (singletons_only && occurrences > 1) continue;
    bindings.push_back(store.compound(store.symbols.equals, {store.symbols.atom(name), variable}));
  }
  return store.list(bindings);
}

struct ReadOptions {
  DoubleQuotes double_quotes;
  bool raises_syntax_errors = true;
  std::vector<Option> results;  // those that the term read will fill in
};

ReadOptions require_read_options(Machine& machine, Cell list) {
  constexpr std::string_view domain = "read_option";
  Store& store = machine.store;
  ReadOptions options{machine.flags.double_quotes, true, {}};
  for (const Option& option : require_options(store, list, domain)) {
    if (option.name == "variables" || option.name == "variable_names" ||
        option.name == "singletons") {
      options.results.push_back(option);
    } else if (option.name == "double_quotes") {
      options.double_quotes = static_cast<DoubleQuotes>(
          option_choice(store, option, domain, {"codes", "chars", "atom", "string"}));
    } else if (option.name == "syntax_errors") {
      options.raises_syntax_errors =
          option_choice(store, option, domain, {"error", "fail", "quiet"}) == 0;
    } else if (machine.flags.iso) {
      domain_error(store, domain, option.term);
    }
  }
  return options;
}

// Reads the first term of a text, which comes from the stream if there is one.
bool read_from_text(Machine& machine, const std::string& text, Stream* stream,
                    const StreamPosition& start, Cell result, const ReadOptions& options) {
  Store& store = machine.store;
  const bool is_file = stream != nullptr && !stream->file_name.empty();
  Reader reader(store, machine.operators, options.double_quotes, text,
                is_file ? std::string_view(stream->file_name) : "user");
  reader.start_at(start.line, start.column, start.bytes);
  std::optional<ReadTerm> read;
  try {
    read = reader.read(stream != nullptr ? Reader::FullStop::Required : Reader::FullStop::Optional);
  } catch (const Thrown&) {
    if (options.raises_syntax_errors) throw;
    return false;
  }
  if (!read) {
    if (stream != nullptr) stream->is_past_end = true;
    read = ReadTerm{store.symbols.atom("end_of_file"), 0, 0, {}};
  }
  std::vector<Cell> wanted{result};
  std::vector<Cell> found{read->term};
  for (const Option& option : options.results) {
    wanted.push_back(option.value);
    found.push_back(option.name == "variables"
                        ? store.list(term_variables(store, read->term))
                        : binding_list(store, read->variables, option.name == "singletons"));
  }
  return unify(store, store.list(wanted), store.list(found));
}

template <bool Named, bool WithOptions>
bool read_from(Machine& machine, const Cell* arguments) {
  const Cell* const rest = Named ? arguments + 1 : arguments;
  if (Named) require_bound(machine.store, arguments[0]);
  const ReadOptions options =
      require_read_options(machine, WithOptions ? rest[1] : machine.store.symbols.nil);
  const StreamHandle stream =
      require_stream(machine, stream_name<Named>(arguments), Direction::Input);
  const StreamPosition start = stream->position;
  return read_from_text(machine, stream->take_clause(), stream.get(), start, rest[0], options);
}

bool read_term_from_atom(Machine& machine, const Cell* arguments) {
  return read_from_text(machine, require_atomic_text(machine.store, arguments[0]), nullptr, {},
                        arguments[1], require_read_options(machine, arguments[2]));
}

template <bool Named>
void define_term_io_forms(Machine& machine) {
  constexpr std::size_t arity = Named ? 2 : 1;
  machine.define("write", arity, write_to<Named, plain_text>);
  machine.define("writeq", arity, write_to<Named, quoted_text>);
  machine.define("write_canonical", arity, write_to<Named, canonical_text>);
  machine.define_library("writeln", arity, write_to<Named, line_text>);
  machine.define_library("print", arity, write_to<Named, printed_text>);
  machine.define("read", arity, read_from<Named, false>);
  machine.define("read_term", arity + 1, read_from<Named, true>);
}

}  // namespace

std::string printed_text(Machine& machine, Cell term) {
  return write_term(machine.store, machine.operators, term,
                    {.quoted = true, .portray = user_portray(machine)});
}

std::string canonical_text(Machine& machine, Cell term) {
  return write_term(machine.store, machine.operators, term,
                    {.quoted = true,
                     .ignore_operators = true,
                     .number_variables = false,
                     .variable_names = letter_variables(machine.store, term)});
}

std::string written_text(Machine& machine, Cell term, Cell options) {
  Store& store = machine.store;
  WriteOptions style{.number_variables = false};
  bool ends_line = false;
  for (const Option& option : require_options(store, options, write_domain)) {
    const auto flag = [&] { return option_flag(store, option, write_domain); };
    if (option.name == "quoted") {
      style.quoted = flag();
    } else if (option.name == "ignore_ops") {
      style.ignore_operators = flag();
    } else if (option.name == "numbervars") {
      style.number_variables = flag();
    } else if (option.name == "dotlists") {
      style.dot_lists = flag();
    } else if (option.name == "fullstop") {
      style.full_stop = flag();
    } else if (option.name == "nl") {
      ends_line = flag();
    } else if (option.name == "portray" || option.name == "portrayed") {
      style.portray = flag() ? user_portray(machine) : Portray();
    } else if (option.name == "spacing") {
      style.spaced = option_choice(store, option, write_domain, {"standard", "next_argument"}) == 1;
    } else if (option.name == "max_depth") {
      style.max_depth = require_natural(store, option.value);
    } else if (option.name == "priority") {
      const std::size_t priority = require_natural(store, option.value);
      if (priority > max_priority) domain_error(store, "operator_priority", option.value);
      style.priority = static_cast<int>(priority);
    } else if (option.name == "variable_names") {
      style.variable_names = require_variable_names(store, option);
    } else if (machine.flags.iso && option.name != "cycles") {
      domain_error(store, write_domain, option.term);
    }
  }
  std::string text = write_term(store, machine.operators, term, style);
  if (ends_line || style.full_stop) text += ends_line ? '\n' : ' ';
  return text;
}

void define_io_builtins(Machine& machine) {
  define_term_io_forms<false>(machine);
  define_term_io_forms<true>(machine);
  machine.define_library("$write_term", 3, write_with_options);
  machine.define_library("read_term_from_atom", 3, read_term_from_atom);
  machine.define("$letter_variables", 2, [](Machine& running, const Cell* arguments) {
    Store& store = running.store;
    std::vector<NamedVariable> variables;
    for (const auto& [variable, name] : letter_variables(store, arguments[0])) {
      variables.push_back({name, variable, 1});
    }
    return unify(store, arguments[1], binding_list(store, variables, false));
  });
}

}  // namespace prolog
