// Atoms and numbers as sequences of characters. Lengths and positions count code points.
//
// Like SWI-Prolog, these accept any text where ISO asks for an atom, unless the iso flag is set.
#include <charconv>
#include <clocale>
#include <cwctype>

#include "prolog/builtins/builtins.h"
#include "prolog/machine/numbers.h"
#include "prolog/syntax/characters.h"

namespace prolog {

namespace {

enum class Spelling { Chars, Codes };

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  for (std::size_t offset = 0; offset < text.size();) codes += next_code_point(text, offset);
  return codes;
}

Cell atom_from_codes(Store& store, std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) append_utf8(text, code);
  return store.symbols.atom(text);
}

Cell character_atom(Store& store, char32_t code) { return atom_from_codes(store, {&code, 1}); }

std::string spelling_of(Store& store, Cell atomic) {
  require_bound(store, atomic);
  if (is_compound(atomic)) type_error(store, "atomic", atomic);
  if (is_atom(atomic)) return atom_text(atomic);
  return is_string(atomic) ? std::string(string_text(atomic)) : number_text(atomic);
}

std::string atom_argument(Store& store, Cell term) {
  if (store.flags.iso || is_compound(term)) return require_atom(store, term);
  return spelling_of(store, term);
}

char32_t character_argument(Store& store, Cell term) {
  require_bound(store, term);
  const std::u32string codes = is_atom(term) ? code_points(atom_text(term)) : U"";
  if (codes.size() != 1) type_error(store, "character", term);
  return codes[0];
}

char32_t code_argument(Store& store, Cell term) {
  const std::int64_t code = require_integer(store, term);
  if (code < 0 || code > max_code_point) representation_error(store, "character_code");
  return static_cast<char32_t>(code);
}

// The text that a list of characters or of codes spells.
std::string spelled_text(Store& store, Cell list, Spelling spelling) {
  if (is_string(list) && !store.flags.iso) return std::string(string_text(list));
  const std::vector<Cell> elements = require_list(store, list);
  if (!store.flags.iso && !elements.empty()) {
    spelling = is_integer(elements[0]) ? Spelling::Codes : Spelling::Chars;
  }
  std::string text;
  for (const Cell element : elements) {
    append_utf8(text, spelling == Spelling::Chars ? character_argument(store, element)
                                                  : code_argument(store, element));
  }
  return text;
}

Cell spell(Store& store, std::string_view text, Spelling spelling) {
  std::vector<Cell> elements;
  for (const char32_t code : code_points(text)) {
    elements.push_back(spelling == Spelling::Chars ? character_atom(store, code) : small(code));
  }
  return store.list(elements);
}

// Layout, a sign, one number token, and nothing more.
std::optional<Cell> spelled_number(Machine& machine, std::string_view text) {
  Lexer lexer(text);
  Token token = lexer.next();
  std::size_t start = token.offset;
  if (token.kind == Token::Kind::Name && (token.text == "-" || token.text == "+")) {
    if (token.text == "+") ++start;
    token = lexer.next();
    if (token.after_layout) return std::nullopt;
  }
  const bool is_numeral = token.kind == Token::Kind::Integer || token.kind == Token::Kind::Float;
  if (!is_numeral || lexer.offset() != text.size()) return std::nullopt;
  double value = 0;
  const char* const digits = token.text.data();
  if (token.kind == Token::Kind::Float &&
      std::from_chars(digits, digits + token.text.size(), value).ec != std::errc()) {
    return std::nullopt;
  }
  Reader reader(machine.store, machine.operators, machine.flags.double_quotes, text.substr(start),
                "number");
  const std::optional<ReadTerm> read = reader.read(Reader::FullStop::Optional);
  return read ? std::optional(read->term) : std::nullopt;
}

bool atom_length(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::size_t length = code_points(atom_argument(store, arguments[0])).size();
  if (!is_variable(arguments[1])) require_integer(store, arguments[1]);
  if (!is_variable(arguments[1]) && store.flags.iso) require_natural(store, arguments[1]);
  return unify(store, arguments[1], small_count(length));
}

template <Spelling How>
bool atom_spelling(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (is_variable(arguments[0])) {
    return unify(store, arguments[0], store.symbols.atom(spelled_text(store, arguments[1], How)));
  }
  const std::string text = atom_argument(store, arguments[0]);
  if (is_string(arguments[1])) return text == string_text(arguments[1]);
  return unify(store, arguments[1], spell(store, text, How));
}

template <Spelling How>
bool number_spelling(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (!is_variable(arguments[0])) {
    if (!is_number(arguments[0])) type_error(store, "number", arguments[0]);
    if (!term_variables(store, arguments[1]).empty()) {
      return unify(store, arguments[1], spell(store, number_text(arguments[0]), How));
    }
  }
  const std::optional<Cell> number =
      spelled_number(machine, spelled_text(store, arguments[1], How));
  if (!number) {
    raise_error(store, store.compound("syntax_error", {store.symbols.atom("illegal_number")}));
  }
  return unify(store, arguments[0], *number);
}

bool char_code(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (is_variable(arguments[0])) {
    return unify(store, arguments[0], character_atom(store, code_argument(store, arguments[1])));
  }
  const char32_t code = character_argument(store, arguments[0]);
  if (!is_variable(arguments[1])) code_argument(store, arguments[1]);
  return unify(store, arguments[1], small(code));
}

bool atom_number(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (is_variable(arguments[0])) {
    require_bound(store, arguments[1]);
    if (!is_number(arguments[1])) type_error(store, "number", arguments[1]);
    return unify(store, arguments[0], store.symbols.atom(number_text(arguments[1])));
  }
  if (!is_string(arguments[0])) require_atom(store, arguments[0]);
  const std::string text = spelling_of(store, arguments[0]);
  if (text.empty() || is_layout(text[0])) return false;
  const std::optional<Cell> number = spelled_number(machine, text);
  return number && unify(store, arguments[1], *number);
}

// atom_to_term(+Text, -Term, -Bindings): each binding is Name = Variable.
bool atom_to_term(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string text = spelling_of(store, arguments[0]);
  Reader reader(store, machine.operators, machine.flags.double_quotes, text, "atom");
  const std::optional<ReadTerm> read = reader.read(Reader::FullStop::Optional);
  std::vector<Cell> bindings;
  if (read) {
    for (const NamedVariable& named : read->variables) {
      bindings.push_back(store.compound("=", {store.symbols.atom(named.name), named.variable}));
    }
  }
  return unify(store, arguments[1], read ? read->term : store.symbols.atom("end_of_file")) &&
         unify(store, arguments[2], store.list(bindings));
}

// '$as_atom'(+Text, -Atom): checks an argument that ISO wants to be an atom.
bool as_atom(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  if (is_atom(arguments[0])) return unify(store, arguments[1], arguments[0]);
  return unify(store, arguments[1], store.symbols.atom(atom_argument(store, arguments[0])));
}

// '$join_atoms'(+Parts, +Separator, -Atom)
bool join_atoms(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string separator = spelling_of(store, arguments[1]);
  std::string text;
  std::string_view before;
  for (const Cell part : require_list(store, arguments[0])) {
    text += std::exchange(before, separator);
    text += spelling_of(store, part);
    if (text.size() > store.memory_limit / sizeof(Cell)) throw Exhausted{"memory"};
  }
  return unify(store, arguments[2], store.symbols.atom(text));
}

// '$split_atom'(+Text, +Separator, -Parts)
bool split_atom(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string text = spelling_of(store, arguments[0]);
  const std::string separator = spelling_of(store, arguments[1]);
  if (separator.empty()) domain_error(store, "non_empty_atom", arguments[1]);
  std::vector<Cell> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(store.symbols.atom(text.substr(start, end - start)));
    start = end + separator.size();
  }
  return unify(store, arguments[2], store.list(parts));
}

// '$slice_atom'(+Atom, +Before, +Length, -Part)
bool slice_atom(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::string_view text = require_atom(store, arguments[0]);
  const auto skip = [&](std::size_t offset, Cell characters) {
    for (auto left = require_natural(store, characters); left > 0 && offset < text.size(); --left) {
      next_code_point(text, offset);
    }
    return offset;
  };
  const std::size_t start = skip(0, arguments[1]);
  const std::size_t end = skip(start, arguments[2]);
  return unify(store, arguments[3], store.symbols.atom(text.substr(start, end - start)));
}

// '$atom_positions'(+Atom, +Part, -Positions): where Part occurs in Atom.
bool atom_positions(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const std::u32string whole = code_points(require_atom(store, arguments[0]));
  const std::u32string part = code_points(require_atom(store, arguments[1]));
  std::vector<Cell> positions;
  for (auto at = whole.find(part); at != std::u32string::npos; at = whole.find(part, at + 1)) {
    positions.push_back(small_count(at));
  }
  return unify(store, arguments[2], store.list(positions));
}

// The C library's Unicode tables, whatever the user's locale; ASCII where they are not installed.
locale_t unicode_locale() {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  static const locale_t ascii = newlocale(LC_CTYPE_MASK, "C", nullptr);
  return unicode != nullptr ? unicode : ascii;
}

template <wint_t (*Convert)(wint_t, locale_t)>
bool change_atom_case(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  std::u32string codes = code_points(spelling_of(store, arguments[0]));
  for (char32_t& code : codes) code = Convert(code, unicode_locale());
  return unify(store, arguments[1], atom_from_codes(store, codes));
}

// '$in_class'(+Code, +Class): Class is one of the C library's, such as alpha or punct.
bool in_character_class(Machine& machine, const Cell* arguments) {
  Store& store = machine.store;
  const wctype_t members = wctype_l(require_atom(store, arguments[1]).c_str(), unicode_locale());
  return iswctype_l(code_argument(store, arguments[0]), members, unicode_locale()) != 0;
}

}  // namespace

void define_atom_builtins(Machine& machine) {
  machine.define("atom_length", 2, atom_length);
  machine.define("atom_chars", 2, atom_spelling<Spelling::Chars>);
  machine.define("atom_codes", 2, atom_spelling<Spelling::Codes>);
  machine.define("number_chars", 2, number_spelling<Spelling::Chars>);
  machine.define("number_codes", 2, number_spelling<Spelling::Codes>);
  machine.define("char_code", 2, char_code);
  machine.define_library("atom_number", 2, atom_number);
  machine.define_library("atom_to_term", 3, atom_to_term);
  machine.define_library("upcase_atom", 2, change_atom_case<towupper_l>);
  machine.define_library("downcase_atom", 2, change_atom_case<towlower_l>);
  machine.define("$as_atom", 2, as_atom);
  machine.define("$join_atoms", 3, join_atoms);
  machine.define("$split_atom", 3, split_atom);
  machine.define("$slice_atom", 4, slice_atom);
  machine.define("$atom_positions", 3, atom_positions);
  machine.define("$in_class", 2, in_character_class);
}

}  // namespace prolog
