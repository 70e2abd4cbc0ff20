// Checks the arguments of the input and output built-ins, and raises the errors of ISO.
#include "prolog/builtins/stream_arguments.h"

#include "prolog/machine/numbers.h"
#include "prolog/syntax/characters.h"

namespace prolog {

Cell stream_term(Store& store, const Stream& stream) {
  return store.compound("$stream", {small(stream.number)});
}

bool is_stream_term(Store& store, Cell term) {
  return has_functor(term, store.symbols.functor("$stream", 1)) && is_small(argument(term, 0));
}

StreamHandle require_stream(Machine& machine, Cell name) {
  Store& store = machine.store;
  Streams& streams = machine.streams;
  require_bound(store, name);
  if (is_atom(name)) {
    const auto found = streams.by_alias.find(atom_text(name));
    if (found != streams.by_alias.end()) return found->second;
    if (atom_text(name) == "current_input") return streams.input;
    if (atom_text(name) == "current_output") return streams.output;
  } else {
    if (!is_stream_term(store, name)) domain_error(store, "stream_or_alias", name);
    const auto found = streams.by_number.find(small_value(argument(name, 0)));
    if (found != streams.by_number.end()) return found->second;
  }
  existence_error(store, "stream", name);
}

StreamHandle require_stream(Machine& machine, Cell name, Direction direction, Content content) {
  const bool reads = direction == Direction::Input;
  StreamHandle stream = reads ? machine.streams.input : machine.streams.output;
  if (name != current_stream) {
    const bool is_user = is_atom(name) && atom_text(name) == "user";
    stream = is_user ? machine.streams.by_alias.at(reads ? "user_input" : "user_output")
                     : require_stream(machine, name);
  }
  const auto refuse = [&](std::string_view kind) {
    permission_error(machine.store, reads ? "input" : "output", kind,
                     name == current_stream ? stream_term(machine.store, *stream) : name);
  };
  if (reads != stream->is_input()) refuse("stream");
  if (content == Content::Any) return stream;
  if (stream->is_binary && content == Content::Text) refuse("binary_stream");
  if (!stream->is_binary && content == Content::Bytes) refuse("text_stream");
  if (stream->is_past_end && stream->eof_action == EofAction::Error) refuse("past_end_of_stream");
  if (stream->is_past_end && stream->eof_action == EofAction::Reset) stream->reset_end();
  return stream;
}

std::vector<Option> require_options(Store& store, Cell list, std::string_view domain) {
  const std::vector<Cell> elements = require_list(store, list);
  for (const Cell element : elements) require_bound(store, element);
  std::vector<Option> options;
  for (const Cell element : elements) {
    if (has_functor(element, store.symbols.equals) && is_atom(argument(element, 0))) {
      options.push_back({element, atom_text(argument(element, 0)), argument(element, 1)});
    } else {
      if (arity_of(element) != 1) domain_error(store, domain, element);
      options.push_back({element, atom_text(functor_of(element).name), argument(element, 0)});
    }
  }
  return options;
}

std::size_t option_choice(Store& store, const Option& option, std::string_view domain,
                          std::initializer_list<std::string_view> choices) {
  require_bound(store, option.value);
  std::size_t index = 0;
  for (const std::string_view choice : choices) {
    if (is_atom(option.value) && atom_text(option.value) == choice) return index;
    ++index;
  }
  domain_error(store, domain, option.term);
}

bool option_flag(Store& store, const Option& option, std::string_view domain) {
  return option_choice(store, option, domain, {"false", "true"}) == 1;
}

std::string require_atomic_text(Store& store, Cell term) {
  return is_atom(term) ? atom_text(term) : require_any_text(store, term);
}

std::string require_any_text(Store& store, Cell term) {
  require_bound(store, term);
  if (term == store.symbols.nil) return "";
  if (is_atom(term)) return atom_text(term);
  if (is_string(term)) return std::string(string_text(term));
  if (is_number(term)) return number_text(term);
  if (!has_functor(term, store.symbols.cons)) type_error(store, "text", term);
  std::string text;
  for (const Cell element : require_list(store, term)) {
    require_bound(store, element);
    if (is_small(element)) {
      const std::int64_t code = small_value(element);
      if (code < 0 || code > max_code_point) type_error(store, "character_code", element);
      append_utf8(text, static_cast<char32_t>(code));
    } else {
      if (!is_atom(element) || count_code_points(atom_text(element)) != 1) {
        type_error(store, "character", element);
      }
      text += atom_text(element);
    }
  }
  return text;
}

CapturedOutput::CapturedOutput(Streams& streams) : streams_(streams), previous_(streams.output) {
  auto device = std::make_unique<std::ostringstream>();
  device_ = device.get();
  Stream stream(device_);
  stream.own(std::move(device));
  streams.output = stream_ = streams.add(std::move(stream));
}

CapturedOutput::~CapturedOutput() {
  streams_.remove(stream_);
  if (streams_.by_number.contains(previous_->number)) streams_.output = previous_;
}

bool is_sink(Cell term) {
  if (!is_compound(term)) return false;
  const std::string& name = atom_text(functor_of(term).name);
  if (name == "codes" || name == "chars") return arity_of(term) <= 2;
  return (name == "atom" || name == "string") && arity_of(term) == 1;
}

bool unify_sink(Store& store, Cell sink, std::string_view text) {
  const std::string& name = atom_text(functor_of(sink).name);
  const Cell result = argument(sink, 0);
  if (name == "atom") return unify(store, result, store.symbols.atom(text));
  if (name == "string") return unify(store, result, store.string(text));
  const DoubleQuotes form = name == "codes" ? DoubleQuotes::Codes : DoubleQuotes::Chars;
  const Cell tail = arity_of(sink) == 2 ? argument(sink, 1) : store.symbols.nil;
  return unify(store, result, store.list(text_elements(store, text, form), tail));
}

}  // namespace prolog
