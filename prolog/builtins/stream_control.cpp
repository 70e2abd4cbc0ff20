// Opening, choosing, describing and closing streams.
#include <cerrno>
#include <filesystem>
#include <fstream>

#include "prolog/builtins/stream_arguments.h"

namespace prolog {

namespace {

const std::initializer_list<std::string_view> eof_action_names{"error", "eof_code", "reset"};

std::string require_file_name(Store& store, Cell name) {
  require_bound(store, name);
  if (!is_atom(name) && !is_string(name)) domain_error(store, "source_sink", name);
  std::string path = require_atomic_text(store, name);
  if (path.find('\0') != std::string::npos) domain_error(store, "source_sink", name);
  return path;
}

std::ios::openmode require_open_mode(Store& store, Cell mode) {
  const std::string& name = require_atom(store, mode);
  if (name == "read") return std::ios::in;
  if (name == "write") return std::ios::out;
  if (name == "append") return std::ios::app;
  if (name == "update") return std::ios::in | std::ios::out;
  domain_error(store, "io_mode", mode);
}

Stream open_file(Machine& machine, Cell name, std::ios::openmode mode) {
  Store& store = machine.store;
  const std::string path = require_file_name(store, name);
  const bool reads = mode == std::ios::in;
  std::error_code ignored;
  if ((!reads && !machine.streams.may_change_files) ||
      std::filesystem::is_directory(path, ignored)) {
    permission_error(store, "open", "source_sink", name);
  }
  auto file = std::make_unique<std::fstream>(path, mode | std::ios::binary);
  if (!file->is_open()) {
    if (errno == ENOENT || errno == ENOTDIR) existence_error(store, "source_sink", name);
    permission_error(store, "open", "source_sink", name);
  }
  Stream stream = reads ? Stream(static_cast<std::istream*>(file.get()))
                        : Stream(static_cast<std::ostream*>(file.get()));
  stream.own(std::move(file));
  stream.file_name = path;
  stream.appends = mode == std::ios::app;
  stream.can_reposition = !stream.appends && std::filesystem::is_regular_file(path, ignored);
  return stream;
}

struct OpenOptions {
  bool is_binary = false;
  EofAction eof_action = EofAction::EofCode;
  std::vector<std::string> aliases;
};

OpenOptions require_open_options(Machine& machine, Cell list, std::ios::openmode mode) {
  constexpr std::string_view domain = "stream_option";
  Store& store = machine.store;
  OpenOptions options;
  if (machine.flags.iso) options.eof_action = EofAction::Error;
  for (const Option& option : require_options(store, list, domain)) {
    if (option.name == "type") {
      options.is_binary = option_choice(store, option, domain, {"text", "binary"}) == 1;
    } else if (option.name == "eof_action") {
      options.eof_action =
          static_cast<EofAction>(option_choice(store, option, domain, eof_action_names));
    } else if (option.name == "alias") {
      require_bound(store, option.value);
      if (!is_atom(option.value)) domain_error(store, domain, option.term);
      if (machine.streams.by_alias.contains(
              options.aliases.emplace_back(atom_text(option.value)))) {
        permission_error(store, "open", "source_sink", option.term);
      }
    } else if (option.name == "reposition") {
      if (option_flag(store, option, domain) && mode == std::ios::app) {
        permission_error(store, "open", "source_sink", option.term);
      }
    } else if (machine.flags.iso) {
      domain_error(store, domain, option.term);
    }
  }
  return options;
}

template <bool WithOptions>
bool open_stream(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  require_bound(store, arguments[0]);
  require_bound(store, arguments[1]);
  const std::ios::openmode mode = require_open_mode(store, arguments[1]);
  const OpenOptions options =
      require_open_options(machine, WithOptions ? arguments[3] : store.symbols.nil, mode);
  if (!is_variable(arguments[2])) {
    raise_error(store, store.compound("uninstantiation_error", {arguments[2]}));
  }
  const StreamHandle stream = machine.streams.add(open_file(machine, arguments[0], mode));
  stream->is_binary = options.is_binary;
  stream->eof_action = options.eof_action;
  for (const std::string& alias : options.aliases) machine.streams.by_alias[alias] = stream;
  return unify(store, arguments[2], stream_term(store, *stream));
}

bool open_string(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  auto device = std::make_unique<std::istringstream>(require_any_text(store, arguments[0]));
  Stream stream(device.get());
  stream.own(std::move(device));
  stream.can_reposition = true;
  return unify(store, arguments[1], stream_term(store, *machine.streams.add(std::move(stream))));
}

[[noreturn]] void raise_write_error(Store& store, const Stream& stream) {
  raise_error(
      store, store.compound("io_error", {store.symbols.atom("write"), stream_term(store, stream)}));
}

template <bool WithOptions>
bool close_stream(Machine& machine, const Cell* arguments) {
  constexpr std::string_view domain = "close_option";
  Store& store = machine.store;
  require_bound(store, arguments[0]);
  bool forced = false;
  for (const Option& option :
       require_options(store, WithOptions ? arguments[1] : store.symbols.nil, domain)) {
    if (option.name != "force") domain_error(store, domain, option.term);
    forced = option_flag(store, option, domain);
  }
  const StreamHandle stream = require_stream(machine, arguments[0]);
  machine.streams.remove(stream);
  if (stream->is_output() && !stream->flush() && !forced) raise_write_error(store, *stream);
  return true;
}

template <bool Named>
bool flush_output(Machine& machine, const Cell* arguments) {
  const StreamHandle stream =
      require_stream(machine, stream_name<Named>(arguments), Direction::Output, Content::Any);
  if (!stream->flush()) raise_write_error(machine.store, *stream);
  return true;
}

template <bool Named>
bool at_end_of_stream(Machine& machine, const Cell* arguments) {
  const StreamHandle stream = Named ? require_stream(machine, arguments[0]) : machine.streams.input;
  return stream->is_input() && stream->peek().empty();
}

template <StreamHandle Streams::* Current>
bool get_current_stream(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (!is_variable(arguments[0]) && !is_stream_term(store, arguments[0])) {
    domain_error(store, "stream", arguments[0]);
  }
  return unify(store, arguments[0], stream_term(store, *(machine.streams.*Current)));
}

template <StreamHandle Streams::* Current, Direction Way>
bool set_current_stream(Machine& machine, const Cell* arguments) {
  machine.streams.*Current = require_stream(machine, arguments[0], Way, Content::Any);
  return true;
}

Cell position_term(Store& store, const StreamPosition& position) {
  return store.compound("$stream_position",
                        {small_count(position.characters), small_count(position.line),
                         small_count(position.column), small_count(position.bytes)});
}

bool set_stream_position(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell position = arguments[1];
  require_bound(store, position);
  const StreamHandle stream = require_stream(machine, arguments[0]);
  if (!has_functor(position, store.symbols.functor("$stream_position", 4))) {
    domain_error(store, "stream_position", position);
  }
  const auto part = [&](std::size_t index) {
    return require_natural(store, argument(position, index));
  };
  if (!stream->can_reposition || !stream->seek({part(0), part(1), part(2), part(3)})) {
    permission_error(store, "reposition", "stream", arguments[0]);
  }
  return true;
}

std::string_view end_state(Stream& stream) {
  if (stream.is_past_end) return "past";
  // Looking ahead on a terminal or a pipe could wait for ever.
  return stream.can_reposition && stream.peek().empty() ? "at" : "not";
}

// '$stream_properties'(+Stream, -Properties)
bool list_stream_properties(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const StreamHandle stream = require_stream(machine, arguments[0]);
  std::vector<Cell> properties;
  const auto add = [&](std::string_view name, std::string_view value) {
    properties.push_back(store.compound(name, {store.symbols.atom(value)}));
  };
  if (!stream->file_name.empty()) add("file_name", stream->file_name);
  const std::string_view output_mode = stream->appends ? "append" : "write";
  add("mode", stream->is_input() ? "read" : output_mode);
  properties.push_back(store.symbols.atom(stream->is_input() ? "input" : "output"));
  for (const auto& [alias, named] : machine.streams.by_alias) {
    if (named == stream) add("alias", alias);
  }
  properties.push_back(store.compound("position", {position_term(store, stream->position)}));
  if (stream->is_input()) add("end_of_stream", end_state(*stream));
  add("eof_action", std::data(eof_action_names)[static_cast<std::size_t>(stream->eof_action)]);
  add("reposition", stream->can_reposition ? "true" : "false");
  add("type", stream->is_binary ? "binary" : "text");
  add("encoding", stream->is_binary ? "octet" : "utf8");
  return unify(store, arguments[1], store.list(properties));
}

bool list_open_streams(Machine& machine, const Cell* arguments) {
  std::vector<Cell> terms;
  terms.reserve(machine.streams.by_number.size());
  for (const auto& [number, stream] : machine.streams.by_number) {
    terms.push_back(stream_term(machine.store, *stream));
  }
  return unify(machine.store, arguments[0], machine.store.list(terms));
}

bool set_stream(Machine& machine, const Cell* arguments) {
  constexpr std::string_view domain = "stream_property";
  Store& store = machine.store;
  const StreamHandle stream = require_stream(machine, arguments[0]);
  const Option option = require_options(store, store.list({arguments + 1, 1}), domain).front();
  if (option.name == "alias") {
    const std::string& alias = require_atom(store, option.value);
    if (alias.starts_with("user_") && (alias == "user_input") != stream->is_input()) {
      permission_error(store, "alias", "stream", arguments[0]);
    }
    machine.streams.by_alias[alias] = stream;
  } else if (option.name == "type") {
    stream->is_binary = option_choice(store, option, domain, {"text", "binary"}) == 1;
  } else if (option.name == "eof_action") {
    stream->eof_action =
        static_cast<EofAction>(option_choice(store, option, domain, eof_action_names));
  } else if (option.name == "encoding") {
    option_choice(store, option, domain, {"utf8"});
  } else {
    domain_error(store, domain, option.term);
  }
  return true;
}

template <std::filesystem::file_type Type>
bool exists_with_type(Machine& machine, const Cell* arguments) {
  std::error_code ignored;
  const std::string path = require_file_name(machine.store, arguments[0]);
  return std::filesystem::status(path, ignored).type() == Type;
}

bool delete_file(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string path = require_file_name(store, arguments[0]);
  std::error_code error;
  if (machine.streams.may_change_files) {
    if (std::filesystem::remove(path, error)) return true;
    if (!error) existence_error(store, "file", arguments[0]);
  }
  permission_error(store, "delete", "file", arguments[0]);
}

bool with_output_to(Machine& machine, const Cell* arguments) {
  const Cell sink = arguments[0];
  require_bound(machine.store, sink);
  if (!is_sink(sink)) domain_error(machine.store, "output_sink", sink);
  const CapturedOutput captured(machine.streams);
  return machine.solve(arguments[1]) && unify_sink(machine.store, sink, captured.text());
}

}  // namespace

void define_stream_control_builtins(Machine& machine) {
  using std::filesystem::file_type;
  machine.define("open", 3, open_stream<false>);
  machine.define("open", 4, open_stream<true>);
  machine.define("close", 1, close_stream<false>);
  machine.define("close", 2, close_stream<true>);
  machine.define("flush_output", 0, flush_output<false>);
  machine.define("flush_output", 1, flush_output<true>);
  machine.define("at_end_of_stream", 0, at_end_of_stream<false>);
  machine.define("at_end_of_stream", 1, at_end_of_stream<true>);
  machine.define("current_input", 1, get_current_stream<&Streams::input>);
  machine.define("current_output", 1, get_current_stream<&Streams::output>);
  machine.define("set_input", 1, set_current_stream<&Streams::input, Direction::Input>);
  machine.define("set_output", 1, set_current_stream<&Streams::output, Direction::Output>);
  machine.define("set_stream_position", 2, set_stream_position);
  machine.define("$stream_properties", 2, list_stream_properties);
  machine.define("$open_streams", 1, list_open_streams);
  machine.define_library("set_stream", 2, set_stream);
  machine.define_library("open_string", 2, open_string);
  machine.define_library("exists_file", 1, exists_with_type<file_type::regular>);
  machine.define_library("exists_directory", 1, exists_with_type<file_type::directory>);
  machine.define_library("delete_file", 1, delete_file);
  machine.define_library("with_output_to", 2, with_output_to);
}

}  // namespace prolog
