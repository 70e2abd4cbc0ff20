// SWI-Prolog's strings. These predicates take text in any form, and count in characters.
#include "prolog/builtins/stream_arguments.h"
#include "prolog/syntax/characters.h"

namespace prolog {

namespace {

// '$text_as'(+Text, +Sink), where `[]` is the empty text.
bool convert_any_text(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (!is_sink(arguments[1])) domain_error(store, "output_sink", arguments[1]);
  return unify_sink(store, arguments[1], require_any_text(store, arguments[0]));
}

bool string_length(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::size_t length = count_code_points(require_atomic_text(store, arguments[0]));
  if (!is_variable(arguments[1])) require_integer(store, arguments[1]);
  return unify(store, arguments[1], small_count(length));
}

// '$join_strings'(+Texts, -String)
bool join_strings(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  std::string joined;
  for (const Cell part : require_list(store, arguments[0])) {
    joined += require_atomic_text(store, part);
  }
  return unify(store, arguments[1], store.string(joined));
}

// The offset in bytes that lies `count` characters after `offset`, unless the text is too short.
std::optional<std::size_t> skip_characters(std::string_view text, std::size_t offset,
                                           std::size_t count) {
  for (; count > 0; --count) {
    if (offset == text.size()) return std::nullopt;
    next_code_point(text, offset);
  }
  return offset;
}

// '$slice_string'(+String, +Before, +Length, -Part)
bool slice_string(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (!is_string(arguments[0])) type_error(store, "string", arguments[0]);
  const std::string_view text = string_text(arguments[0]);
  const auto begin = skip_characters(text, 0, require_natural(store, arguments[1]));
  if (!begin) return false;
  const auto end = skip_characters(text, *begin, require_natural(store, arguments[2]));
  return end && unify(store, arguments[3], store.string(text.substr(*begin, *end - *begin)));
}

// '$string_positions'(+Text, +Part, -Positions): how many characters precede each occurrence.
bool find_string_positions(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::u32string text = decode_utf8(require_atomic_text(store, arguments[0]));
  const std::u32string part = decode_utf8(require_atomic_text(store, arguments[1]));
  std::vector<Cell> positions;
  for (std::size_t at = text.find(part); at != std::u32string::npos; at = text.find(part, at + 1)) {
    positions.push_back(small_count(at));
  }
  return unify(store, arguments[2], store.list(positions));
}

// The whole text is stripped first, then each field. Stripping a field's start may pass over
// separators that are also padding, so that a run of them counts as one.
bool split_string(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::u32string whole = decode_utf8(require_any_text(store, arguments[0]));
  const std::u32string separators = decode_utf8(require_any_text(store, arguments[1]));
  const std::u32string padding = decode_utf8(require_any_text(store, arguments[2]));
  const auto without_end_padding = [&](std::u32string_view text) {
    return text.substr(0, text.find_last_not_of(padding) + 1);
  };
  std::vector<Cell> fields;
  for (std::u32string_view rest = without_end_padding(whole);;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(padding), rest.size()));
    const std::size_t end = rest.find_first_of(separators);
    fields.push_back(store.string(encode_utf8(without_end_padding(rest.substr(0, end)))));
    if (end == std::u32string_view::npos) break;
    rest.remove_prefix(end + 1);
  }
  return unify(store, arguments[3], store.list(fields));
}

}  // namespace

void define_string_builtins(Machine& machine) {
  machine.define("$text_as", 2, convert_any_text);
  machine.define("$join_strings", 2, join_strings);
  machine.define("$slice_string", 4, slice_string);
  machine.define("$string_positions", 3, find_string_positions);
  machine.define_library("string_length", 2, string_length);
  machine.define_library("split_string", 4, split_string);
}

}  // namespace prolog
