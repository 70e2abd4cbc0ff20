// Reads terms from text: an operator-precedence parser with a stack of its own.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "prolog/flags.h"
#include "prolog/machine/cell.h"
#include "prolog/syntax/lexer.h"
#include "prolog/syntax/operators.h"

namespace prolog {

class Store;

struct NamedVariable {
  std::string name;
  Cell variable;
  std::size_t occurrences;
};

struct ReadTerm {
  Cell term;
  std::size_t line;
  std::size_t offset;
  std::vector<NamedVariable> variables;
};

// The codes, or else the characters, of a text.
std::vector<Cell> text_elements(Store& store, std::string_view text, DoubleQuotes form);

class Reader {
 public:
  enum class FullStop { Required, Optional };

  // The operators and the flag are read anew for each term, since directives change them.
  Reader(Store& store, const Operators& operators, const DoubleQuotes& double_quotes,
         std::string_view text, std::string_view file_name);

  // Says where the text stands in a longer one, for the positions of syntax errors.
  void start_at(std::size_t line, std::size_t column, std::size_t offset);

  // Nothing at the end of the text. On a fault, skips the clause so that reading may go on, and
  // raises error(syntax_error(What), file(Name, Line, Column, Offset)).
  std::optional<ReadTerm> read(FullStop full_stop = FullStop::Required);

 private:
  // What may stand at the current place.
  struct Context {
    int priority = max_priority;
    bool in_arguments = false;  // where a comma or a bar is no operator
  };

  // A construct that waits for its next subterm.
  struct Open {
    enum class Kind { Operator, Arguments, List, ListTail, Parentheses, Braces };
    Kind kind;
    Context outer;
    Cell name;
    int priority;
    std::size_t first_operand;
  };

  Cell parse();
  bool begin_term();
  bool begin_name(Cell name, bool quoted);
  bool begin_bracket(char bracket);
  bool apply_operator();
  bool continue_open();
  void open(Open::Kind kind, Context inner, Cell name = 0, int priority = 0);
  Cell take_compound(Cell name, std::size_t first_operand);
  bool at_operand() const;

  Cell number(bool negative);
  Cell variable(const std::string& name);
  Cell text_term(std::string_view text, DoubleQuotes form);

  void advance() { token_ = lexer_.next(); }
  bool accept(char punctuation);
  void expect(char punctuation);
  std::size_t line_at(std::size_t offset);
  [[noreturn]] void fail(std::string reason);

  Store& store_;
  const Operators& operators_;
  const DoubleQuotes& double_quotes_;
  std::string_view text_;
  std::string_view file_name_;
  Lexer lexer_;
  Token token_;
  std::size_t line_ = 1;
  std::size_t line_counted_to_ = 0;
  std::size_t start_column_ = 0;
  std::size_t start_offset_ = 0;

  Context context_;
  int priority_ = 0;  // of the term on top of `operands_`
  std::vector<Cell> operands_;
  std::vector<Open> open_;
  std::vector<NamedVariable> variables_;
  std::unordered_map<std::string, std::size_t> variable_index_;
};

}  // namespace prolog
