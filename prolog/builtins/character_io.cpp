// Reading and writing characters, codes, bytes and lines.
#include "prolog/builtins/stream_arguments.h"
#include "prolog/machine/arithmetic.h"
#include "prolog/syntax/characters.h"

namespace prolog {

namespace {

enum class Unit { Character, Code, Byte };
enum class Access { Get, Peek };

constexpr std::int64_t end_code = -1;
constexpr std::int64_t max_byte = 255;

constexpr Content content_of(Unit unit) {
  return unit == Unit::Byte ? Content::Bytes : Content::Text;
}

// Raises an error unless the term is such a unit or, on input, the mark of the end.
void require_unit(Store& store, Cell term, Unit unit, Direction direction) {
  const bool reads = direction == Direction::Input;
  const auto is_up_to = [&](std::int64_t highest) {
    return is_small(term) && small_value(term) >= (reads ? end_code : 0) &&
           small_value(term) <= highest;
  };
  if (unit == Unit::Byte) {
    if (!is_up_to(max_byte)) type_error(store, reads ? "in_byte" : "byte", term);
  } else if (unit == Unit::Code) {
    require_integer(store, term);
    if (is_up_to(max_code_point)) return;
    const Cell limit = store.symbols.atom(reads ? "in_character_code" : "character_code");
    raise_error(store, store.compound("representation_error", {limit}));
  } else if (!is_atom(term) || (count_code_points(atom_text(term)) != 1 &&
                                !(reads && atom_text(term) == "end_of_file"))) {
    type_error(store, reads ? "in_character" : "character", term);
  }
}

template <bool Named, Unit What, Access How>
bool read_unit(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const Cell result = arguments[Named ? 1 : 0];
  if (Named) require_bound(store, arguments[0]);
  if (!is_variable(result)) require_unit(store, result, What, Direction::Input);
  const StreamHandle stream =
      require_stream(machine, stream_name<Named>(arguments), Direction::Input, content_of(What));
  const std::string_view text = stream->peek();
  if (text.empty()) {
    if (How == Access::Get) stream->is_past_end = true;
    return unify(store, result,
                 What == Unit::Character ? store.symbols.atom("end_of_file") : small(end_code));
  }
  std::size_t bytes = 0;
  const char32_t code =
      What == Unit::Byte ? static_cast<unsigned char>(text[bytes++]) : next_code_point(text, bytes);
  const Cell value =
      What == Unit::Character ? store.symbols.atom(text.substr(0, bytes)) : small(code);
  if (How == Access::Get) stream->take(bytes);
  return unify(store, result, value);
}

template <bool Named, Unit What>
bool put_unit(Machine& machine, const Cell* arguments) {
  const Cell value = arguments[Named ? 1 : 0];
  if (Named) require_bound(machine.store, arguments[0]);
  require_bound(machine.store, value);
  require_unit(machine.store, value, What, Direction::Output);
  std::string text;
  if (What == Unit::Character) text = atom_text(value);
  if (What == Unit::Code) append_utf8(text, static_cast<char32_t>(small_value(value)));
  if (What == Unit::Byte) text = static_cast<char>(small_value(value));
  require_stream(machine, stream_name<Named>(arguments), Direction::Output, content_of(What))
      ->write(text);
  return true;
}

template <bool Named>
bool new_line(Machine& machine, const Cell* arguments) {
  require_stream(machine, stream_name<Named>(arguments), Direction::Output)->write("\n");
  return true;
}

template <bool Named>
bool write_spaces(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::int64_t count = require_integer(store, evaluate(store, arguments[Named ? 1 : 0]));
  if (count <= 0) return true;
  if (static_cast<std::size_t>(count) > store.memory_limit) throw Exhausted{"memory"};
  require_stream(machine, stream_name<Named>(arguments), Direction::Output)
      ->write(std::string(static_cast<std::size_t>(count), ' '));
  return true;
}

// '$read_text'(+Stream, +Separators, ?Limit, -Separator, -String): reads up to one of the
// separators, or Limit characters if it is bound. Separator is -1 if none was met.
bool read_text(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const StreamHandle stream = require_stream(machine, arguments[0], Direction::Input);
  const std::u32string separators = decode_utf8(require_any_text(store, arguments[1]));
  std::size_t left = is_variable(arguments[2]) ? SIZE_MAX : require_natural(store, arguments[2]);
  std::string text;
  std::int64_t separator = end_code;
  for (; left > 0 && !stream->peek().empty(); --left) {
    std::size_t bytes = 0;
    const char32_t code = next_code_point(stream->peek(), bytes);
    const std::string character = stream->take(bytes);
    if (separators.find(code) != std::u32string::npos) {
      separator = code;
      break;
    }
    text += character;
    if (text.size() > store.memory_limit) throw Exhausted{"memory"};
  }
  if (left > 0 && separator == end_code && text.empty()) stream->is_past_end = true;
  return unify(store, arguments[3], small(separator)) &&
         unify(store, arguments[4], store.string(text));
}

template <bool Named, Unit What>
void define_unit_builtins(Machine& machine, const std::string& unit) {
  constexpr std::size_t arity = Named ? 2 : 1;
  machine.define("get_" + unit, arity, read_unit<Named, What, Access::Get>);
  machine.define("peek_" + unit, arity, read_unit<Named, What, Access::Peek>);
  machine.define("put_" + unit, arity, put_unit<Named, What>);
}

template <bool Named>
void define_character_forms(Machine& machine) {
  define_unit_builtins<Named, Unit::Character>(machine, "char");
  define_unit_builtins<Named, Unit::Code>(machine, "code");
  define_unit_builtins<Named, Unit::Byte>(machine, "byte");
  machine.define("nl", Named ? 1 : 0, new_line<Named>);
  machine.define_library("tab", Named ? 2 : 1, write_spaces<Named>);
}

}  // namespace

void define_character_io_builtins(Machine& machine) {
  define_character_forms<false>(machine);
  define_character_forms<true>(machine);
  machine.define("$read_text", 5, read_text);
}

}  // namespace prolog
