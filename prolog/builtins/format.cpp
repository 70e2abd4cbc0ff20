// format/2,3: directives, and the columns that `~t`, `~|` and `~+` lay out.
#include <gmp.h>

#include <algorithm>

#include "prolog/builtins/stream_arguments.h"
#include "prolog/machine/arithmetic.h"
#include "prolog/machine/numbers.h"
#include "prolog/syntax/characters.h"
#include "prolog/syntax/writer.h"

namespace prolog {

namespace {

// Text in which padding can be put afterwards, to reach a column.
class ColumnText {
 public:
  explicit ColumnText(std::size_t column) : last_stop_(column) { position_.column = column; }

  const std::string& text() const { return text_; }
  std::size_t column() const { return position_.column; }
  std::size_t last_stop() const { return last_stop_; }

  void append(std::string_view more) {
    text_ += more;
    position_.advance(more);
    if (more.find('\n') == std::string_view::npos) return;
    fills_.clear();
    last_stop_ = 0;
  }

  void mark_fill(char32_t character) { fills_.push_back({text_.size(), character}); }

  // Shares the padding between the marks; the last ones take what does not divide evenly.
  void stop_at(std::size_t target) {
    if (fills_.empty()) mark_fill(' ');
    std::size_t padding = target - std::min(target, column());
    position_.column += padding;
    for (; !fills_.empty(); fills_.pop_back()) {
      const std::size_t share = (padding + fills_.size() - 1) / fills_.size();
      text_.insert(fills_.back().offset,
                   encode_utf8(std::u32string(share, fills_.back().character)));
      padding -= share;
    }
    last_stop_ = column();
  }

 private:
  struct Fill {
    std::size_t offset;
    char32_t character;
  };

  std::string text_;
  StreamPosition position_;
  std::size_t last_stop_;
  std::vector<Fill> fills_;
};

// Puts a point before the last `decimals` digits, and the separator between groups of three.
std::string punctuate_digits(std::string digits, std::size_t decimals, std::string_view separator) {
  const std::size_t sign = digits.starts_with('-') ? 1 : 0;
  if (digits.size() - sign <= decimals)
    digits.insert(sign, decimals + sign + 1 - digits.size(), '0');
  const std::size_t point = digits.size() - decimals;
  std::string text = digits.substr(0, sign + 1);
  for (std::size_t index = sign + 1; index < digits.size(); ++index) {
    if (index == point) text += '.';
    if (index < point && (point - index) % 3 == 0) text += separator;
    text += digits[index];
  }
  return text;
}

// A negative base gives capital letters.
std::string digits_in_base(const std::string& decimal, int base) {
  mpz_t value;
  mpz_init_set_str(value, decimal.c_str(), 10);
  std::string digits(mpz_sizeinbase(value, std::abs(base)) + 2, '\0');
  mpz_get_str(digits.data(), base, value);
  mpz_clear(value);
  return digits.substr(0, digits.find('\0'));
}

class Formatter {
 public:
  Formatter(Machine& machine, Cell format, Cell arguments, std::size_t column)
      : machine_(machine),
        store_(machine.store),
        format_(require_any_text(store_, format)),
        output_(column) {
    const bool is_list = list_shape(store_, arguments).tail == store_.symbols.nil;
    arguments_ = is_list ? require_list(store_, arguments) : std::vector{arguments};
  }

  const std::string& text() const { return output_.text(); }

  void run() {
    while (offset_ < format_.size()) {
      const std::size_t tilde = std::min(format_.find('~', offset_), format_.size());
      output_.append(std::string_view(format_).substr(offset_, tilde - offset_));
      offset_ = tilde + 1;
      if (tilde == format_.size()) break;
      const std::optional<std::size_t> count = read_count();
      perform(next_character(), count);
    }
    if (used_ < arguments_.size()) fail("too many arguments");
  }

 private:
  static constexpr std::size_t max_count = 100'000'000;
  static constexpr std::size_t default_column_width = 8;
  static constexpr std::size_t default_decimals = 6;

  [[noreturn]] void fail(std::string_view reason) {
    raise_error(store_, store_.compound("format", {store_.symbols.atom(reason)}));
  }

  char32_t next_character() {
    if (offset_ >= format_.size()) fail("truncated format specification");
    return next_code_point(format_, offset_);
  }

  Cell next_argument() {
    if (used_ == arguments_.size()) fail("not enough arguments");
    return dereference(arguments_[used_++]);
  }

  // What stands between the tilde and the letter: digits, `*`, or a backquote and a character.
  std::optional<std::size_t> read_count() {
    std::optional<std::size_t> count;
    if (format_[offset_] == '`') {
      ++offset_;
      count = next_character();
    } else if (format_[offset_] == '*') {
      ++offset_;
      const Cell given = next_argument();
      if (!is_small(given) || small_value(given) < 0)
        fail("no or negative integer for `*' argument");
      count = small_value(given);
    } else {
      while (is_digit(format_[offset_]) && count <= max_count) {
        count = count.value_or(0) * 10 + static_cast<std::size_t>(format_[offset_++] - '0');
      }
    }
    if (count > max_count) throw Exhausted{"memory"};
    return count;
  }

  void perform(char32_t directive, std::optional<std::size_t> count) {
    switch (directive) {
      case 'i': next_argument(); return;
      case 't': return output_.mark_fill(character_of(small_count(count.value_or(' '))));
      case '|': return output_.stop_at(count.value_or(output_.column()));
      case '+': return output_.stop_at(output_.last_stop() + count.value_or(default_column_width));
      default: return output_.append(expand(directive, count));
    }
  }

  std::string expand(char32_t directive, std::optional<std::size_t> count) {
    switch (directive) {
      case '~': return "~";
      case 'n': return encode_utf8(std::u32string(count.value_or(1), '\n'));
      case 'N': return output_.column() == 0 ? "" : "\n";
      case 'w': return write_term(store_, machine_.operators, next_argument(), {});
      case 'q': return write_term(store_, machine_.operators, next_argument(), {.quoted = true});
      case 'p': return printed_text(machine_, next_argument());
      case 'k': return canonical_text(machine_, next_argument());
      case 'W': {
        const Cell term = next_argument();
        return written_text(machine_, term, next_argument());
      }
      case 'a': return require_atomic_text(store_, next_argument());
      case 's': return require_any_text(store_, next_argument());
      case 'c':
        return encode_utf8(std::u32string(count.value_or(1), character_of(next_argument())));
      case 'd': return punctuate_digits(next_integer(), count.value_or(0), "");
      case 'D': return punctuate_digits(next_integer(), count.value_or(0), ",");
      case 'I': return punctuate_digits(next_integer(), 0, "_");
      case 'r':
      case 'R': return in_radix(count, directive == 'R');
      case 'e':
      case 'f':
      case 'g': return as_float(directive, count.value_or(default_decimals));
      case '@': return output_of(next_argument());
      default:
        existence_error(store_, "format_character",
                        store_.symbols.atom(encode_utf8({&directive, 1})));
    }
  }

  char32_t character_of(Cell code) {
    const std::int64_t value = require_integer(store_, code);
    if (value < 0 || value > max_code_point) type_error(store_, "character_code", code);
    return static_cast<char32_t>(value);
  }

  std::string next_integer() {
    const Cell value = evaluate(store_, next_argument());
    require_integer(store_, value);
    return number_text(value);
  }

  std::string in_radix(std::optional<std::size_t> radix, bool capitals) {
    if (!radix) fail("r,R requires radix");
    if (*radix < 2 || *radix > 36) domain_error(store_, "radix", small_count(*radix));
    const int base = static_cast<int>(*radix);
    return digits_in_base(next_integer(), capitals ? -base : base);
  }

  std::string as_float(char32_t style, std::size_t decimals) {
    const Cell number = evaluate(store_, next_argument());
    if (style == 'f' && is_integer(number)) {  // A double would lose digits.
      return number_text(number) + (decimals > 0 ? '.' + std::string(decimals, '0') : "");
    }
    const double value = float_value(evaluate(store_, store_.compound("float", {number})));
    std::ostringstream text;
    if (style != 'g') text << (style == 'e' ? std::scientific : std::fixed);
    text.precision(static_cast<std::streamsize>(decimals));
    text << value;
    return std::move(text).str();
  }

  std::string output_of(Cell goal) {
    const CapturedOutput captured(machine_.streams);
    machine_.solve(goal);
    return captured.text();
  }

  Machine& machine_;
  Store& store_;
  std::string format_;
  std::size_t offset_ = 0;
  std::vector<Cell> arguments_;
  std::size_t used_ = 0;
  ColumnText output_;
};

bool format_to(Machine& machine, Cell target, Cell format, Cell arguments) {
  if (target != current_stream && is_sink(target)) {
    Formatter formatter(machine, format, arguments, 0);
    formatter.run();
    return unify_sink(machine.store, target, formatter.text());
  }
  const StreamHandle stream = require_stream(machine, target, Direction::Output);
  Formatter formatter(machine, format, arguments, stream->position.column);
  try {
    formatter.run();
  } catch (const Thrown&) {
    stream->write(formatter.text());  // It shows how far the format got.
    throw;
  }
  stream->write(formatter.text());
  return true;
}

}  // namespace

void define_format_builtins(Machine& machine) {
  machine.define_library("format", 1, [](Machine& running, const Cell* arguments) {
    return format_to(running, current_stream, arguments[0], running.store.symbols.nil);
  });
  machine.define_library("format", 2, [](Machine& running, const Cell* arguments) {
    return format_to(running, current_stream, arguments[0], arguments[1]);
  });
  machine.define_library("format", 3, [](Machine& running, const Cell* arguments) {
    return format_to(running, arguments[0], arguments[1], arguments[2]);
  });
}

}  // namespace prolog
