// Mutations that mostly keep a program grammatical: a phrase gives way to another of its kind.
// Changing bytes alone would seldom get past the parser.
#include <algorithm>
#include <cctype>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t max_size);

namespace aps::fuzz {
namespace {

using Random = std::minstd_rand;

enum class Kind : std::uint8_t { Command, Type, Expression, Other };

struct Phrase {
  Kind kind;
  std::string_view text;
};

// Every keyword, and the values at the edges, for the programs that lack them.
constexpr std::string_view stock =
    "[CONST x int -9223372036854775808; VAR v (vec bool); VAR u void; SET x 9223372036854775807;"
    " FUN REC f (int -> int) [x:int] [y:int] (if (or true (not false)) (div x -1) (mul y 0));"
    " PROC REC p [var x:int, b:bool] [CALL p (adr x) (and b (eq 1 (sub x 2)))];"
    " SET (nth v 0) (lt (len (alloc 1)) (add x x)); ECHO (nth (vset (alloc 2) 1 x) 1);"
    " WHILE true [RETURN u]; IF false [RETURN 0] [ECHO 1]; RETURN (f x)]";

bool is_word_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '-';
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string_view first_word(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("( "), text.size()));
  return {text.begin(), std::ranges::find_if_not(text, is_word_character)};
}

// The length of the command, or of the rest of the bracket, that `text` starts with.
std::size_t extent(std::string_view text) {
  int depth = 0;
  for (std::size_t length = 0; length < text.size(); ++length) {
    const char character = text[length];
    if (character == '(' || character == '[') ++depth;
    if (character == ')' || character == ']') --depth;
    if (depth < 0 || (depth == 0 && character == ';')) return length;
  }
  return text.size();
}

// The phrase that starts `text`, judged by its first word.
Phrase phrase_at(std::string_view text) {
  const std::string_view word = first_word(text);
  const bool is_type = is_among(word, {"int", "bool", "void", "vec"});
  if (text.front() == '(') {
    return {is_type ? Kind::Type : Kind::Expression, text.substr(0, extent(text.substr(1)) + 2)};
  }
  if (is_among(word,
               {"CONST", "FUN", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL", "RETURN"})) {
    return {Kind::Command, text.substr(0, extent(text))};
  }
  if (is_among(word, {"-", "REC", "vec", "var", "adr", "if", "and", "or", "not", "eq", "lt", "add",
                      "sub", "mul", "div", "alloc", "len", "nth", "vset"})) {
    return {Kind::Other, word};
  }
  return {is_type ? Kind::Type : Kind::Expression, word};
}

std::vector<Phrase> phrases_of(std::string_view text) {
  std::vector<Phrase> phrases;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool starts_word =
        is_word_character(text[at]) && (at == 0 || !is_word_character(text[at - 1]));
    if (starts_word || text[at] == '(') phrases.push_back(phrase_at(text.substr(at)));
  }
  return phrases;
}

// `text`, with one of its phrases replaced by one of `donor`, or preceded by one of its commands.
std::string graft(std::string_view text, std::string_view donor, Random& random) {
  const std::vector<Phrase> places = phrases_of(text);
  if (places.empty()) return std::string(donor);
  const Phrase place = places[random() % places.size()];

  std::vector<Phrase> grafts = phrases_of(donor);
  std::erase_if(grafts, [&](const Phrase& phrase) { return phrase.kind != place.kind; });
  std::string replacement(grafts.empty() ? "" : grafts[random() % grafts.size()].text);
  if (place.kind == Kind::Command && random() % 2 == 0) replacement.append("; ").append(place.text);
  return std::string(text).replace(place.text.data() - text.data(), place.text.size(), replacement);
}

}  // namespace
}  // namespace aps::fuzz

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  aps::fuzz::Random random(seed);
  // The decoder and the syntax errors need broken text too.
  if (random() % 5 == 0) return LLVMFuzzerMutate(data, size, max_size);
  const std::string_view text(data, size);
  const std::string_view donor = random() % 3 == 0 ? aps::fuzz::stock : text;
  return aps::fuzz::graft(text, donor, random).copy(data, max_size);
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomCrossOver(const char* data, std::size_t size,
                                                 const char* donor, std::size_t donor_size,
                                                 char* out, std::size_t max_size, unsigned seed) {
  aps::fuzz::Random random(seed);
  return aps::fuzz::graft({data, size}, {donor, donor_size}, random).copy(out, max_size);
}
