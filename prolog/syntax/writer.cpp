// The writer: as few brackets, quotes and spaces as reading the term back allows.
#include "prolog/syntax/writer.h"

#include <cmath>

#include "prolog/machine/errors.h"
#include "prolog/machine/numbers.h"
#include "prolog/machine/terms.h"
#include "prolog/syntax/letters.h"

namespace prolog {

namespace {

bool needs_quotes(std::string_view name) {
  if (name.empty() || name == "." || name.starts_with("/*")) return true;
  if (name == "[]" || name == "{}" || name == "!" || name == ";") return false;
  const CharacterClass first = class_at(name, 0);
  return (first != CharacterClass::SmallLetter && first != CharacterClass::Symbol) ||
         end_of_run(name, 0) != name.size();
}

std::string in_quotes(std::string_view text, char quote) {
  constexpr std::string_view controls = "\a\b\f\n\r\t\v\\";
  constexpr std::string_view letters = "abfnrtv\\";
  std::string result(1, quote);
  for (const char c : text) {
    if (const std::size_t found = controls.find(c); found != std::string_view::npos) {
      result += {'\\', letters[found]};
    } else if (c == quote) {
      result += {'\\', quote};
    } else if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
      constexpr std::string_view hexadecimal = "0123456789ABCDEF";
      result += "\\x";
      if (c >= 16) result += hexadecimal[c / 16];
      result += {hexadecimal[c % 16], '\\'};
    } else {
      result += c;
    }
  }
  return result + quote;
}

// A to Z, then A1 to Z1, and so on.
std::string variable_letter(std::size_t index) {
  constexpr std::size_t letters = 26;
  const std::size_t round = index / letters;
  return static_cast<char>('A' + index % letters) + (round > 0 ? std::to_string(round) : "");
}

// Compounds such that every cycle of the term goes through one: those that a depth-first walk
// meets again while it is inside them.
std::vector<Cell> cycle_entries(Cell term) {
  enum class State { Inside, Entry, Left };
  struct Visit {
    Cell compound;
    std::size_t next_argument;
  };
  std::vector<Cell> entries;
  std::unordered_map<Cell, State> states{{term, State::Inside}};
  std::vector<Visit> path{{term, 0}};
  while (!path.empty()) {
    Visit& visit = path.back();
    if (visit.next_argument == arity_of(visit.compound)) {
      states[visit.compound] = State::Left;
      path.pop_back();
    } else if (const Cell part = argument(visit.compound, visit.next_argument++);
               is_compound(part)) {
      const auto [known, is_new] = states.emplace(part, State::Inside);
      if (is_new) {
        path.push_back({part, 0});
      } else if (known->second == State::Inside) {
        known->second = State::Entry;
        entries.push_back(part);
      }
    }
  }
  return entries;
}

class Writer {
 public:
  Writer(const Store& store, const Operators& operators, const WriteOptions& options)
      : store_(store), operators_(operators), options_(options) {}

  std::string write(Cell term) {
    if (options_.full_stop) then({text(".")});
    if (options_.max_depth > 0 || !is_compound(term) || is_acyclic(store_, term)) {
      then({{options_.priority < argument_priority ? Kind::Operand : Kind::Term, term,
             options_.priority}});
    } else {
      write_equations(term);
    }
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      perform(task);
      if (output_.size() > store_.memory_limit) throw Exhausted{"memory"};
    }
    return std::move(output_);
  }

 private:
  // A Definition spells out a compound that is otherwise written by its name.
  enum class Kind { Term, Operand, Definition, ListTail, Name, Infix, Text };

  struct Task {
    Kind kind;
    Cell term = 0;
    int priority = 0;
    std::size_t depth = 1;
    const char* text = "";
  };

  static Task text(const char* literal) { return {Kind::Text, 0, 0, 0, literal}; }
  Task comma() const { return text(options_.spaced ? ", " : ","); }
  static Task argument_task(Cell term, std::size_t index, std::size_t depth) {
    return {Kind::Term, argument(term, index), argument_priority, depth};
  }
  void then(std::initializer_list<Task> tasks) {
    pending_.insert(pending_.end(), std::rbegin(tasks), std::rend(tasks));
  }
  bool is_too_deep(std::size_t depth) const {
    return options_.max_depth > 0 && depth > options_.max_depth;
  }

  void write_equations(Cell term) {
    constexpr int equated_priority = 699;
    const std::vector<Cell> entries = cycle_entries(term);
    then({text("])")});
    for (std::size_t index = entries.size(); index-- > 0;) {
      const Cell entry = entries[index];
      cycle_names_[entry] = "S_" + std::to_string(index + 1);
      then({index == 0 ? text("[") : comma(),
            {Kind::Term, entry},
            text("="),
            {Kind::Definition, entry, equated_priority}});
    }
    then({text("@("), {Kind::Term, term, argument_priority}, comma()});
  }

  void perform(const Task& task) {
    switch (task.kind) {
      case Kind::Operand:
        if (is_atom(task.term) && operators_.is_operator(task.term)) {
          return then({text("("), {Kind::Name, task.term}, text(")")});
        }
        [[fallthrough]];
      case Kind::Term: return write_subterm(task);
      case Kind::Definition: return write_compound(task);
      case Kind::ListTail: return write_list_tail(task.term, task.depth);
      case Kind::Name: return write_leaf(task.term);
      case Kind::Infix: return write_infix(task.term);
      case Kind::Text: return token(task.text);
    }
  }

  void write_subterm(const Task& task) {
    if (is_too_deep(task.depth)) return token("...");
    if (options_.portray && !is_variable(task.term)) {
      if (const auto portrayed = options_.portray(task.term)) return token(*portrayed);
    }
    if (!is_compound(task.term)) return write_leaf(task.term);
    const auto named = cycle_names_.find(task.term);
    named == cycle_names_.end() ? write_compound(task) : token(named->second);
  }

  void write_leaf(Cell term) {
    if (is_variable(term)) {
      const auto named = options_.variable_names.find(term);
      if (named != options_.variable_names.end()) return token(named->second);
      token("_" + std::to_string(store_.heap.bytes_below(address_of(term)) / sizeof(Cell)));
    } else if (is_atom(term)) {
      const std::string& name = atom_text(term);
      options_.quoted&& needs_quotes(name) ? token(in_quotes(name, '\'')) : token(name);
    } else if (is_string(term)) {
      options_.quoted ? token(in_quotes(string_text(term), '"')) : token(string_text(term));
    } else if (is_float(term) && std::isnan(float_value(term))) {
      token(options_.quoted ? "1.5NaN" : "nan");
    } else if (options_.quoted && is_float(term) && std::isinf(float_value(term))) {
      token(float_value(term) < 0 ? "-1.0Inf" : "1.0Inf");
    } else {
      token(number_text(term));
    }
  }

  // An operator that needs a space before it gets one after it too.
  void write_infix(Cell name) {
    const std::size_t start = output_.size();
    write_leaf(name);
    if (output_[start] == ' ') output_ += ' ';
  }

  // Each element of a list counts as one level deeper than the one before.
  void write_list_tail(Cell tail, std::size_t depth) {
    if (tail == store_.symbols.nil) return;
    if (is_too_deep(depth)) return token("|...");
    if (has_functor(tail, store_.symbols.cons) && !cycle_names_.contains(tail)) {
      then({comma(),
            argument_task(tail, 0, depth),
            {Kind::ListTail, argument(tail, 1), 0, depth + 1}});
    } else {
      then({text("|"), {Kind::Term, tail, argument_priority, depth}});
    }
  }

  void write_compound(const Task& task) {
    const Cell term = task.term;
    const Functor& functor = functor_of(term);
    const Cell first = argument(term, 0);
    const std::size_t depth = task.depth + 1;
    const bool is_list = has_functor(term, store_.symbols.cons);
    if (is_list && !options_.dot_lists) {
      then({text("["),
            argument_task(term, 0, depth),
            {Kind::ListTail, argument(term, 1), 0, depth + 1},
            text("]")});
    } else if (options_.number_variables && functor.arity == 1 && is_small(first) &&
               small_value(first) >= 0 && atom_text(functor.name) == "$VAR") {
      token(variable_letter(static_cast<std::size_t>(small_value(first))));
    } else if (!options_.ignore_operators && has_functor(term, store_.symbols.braces)) {
      then({text("{"), {Kind::Term, first, max_priority, depth}, text("}")});
    } else if (options_.ignore_operators || !write_operation(term, task.priority, depth)) {
      pending_.push_back(text(")"));
      for (std::size_t index = functor.arity; index-- > 0;) {
        then({index == 0 ? text("(") : comma(), argument_task(term, index, depth)});
      }
      is_list ? token(".") : write_leaf(functor.name);
    }
  }

  bool write_operation(Cell term, int priority, std::size_t depth) {
    const Functor& functor = functor_of(term);
    Fixity fixity = functor.arity == 2 ? Fixity::Infix : Fixity::Prefix;
    if (functor.arity == 1 && !operators_.find(functor.name, fixity)) fixity = Fixity::Postfix;
    const Operator found = operators_.find(functor.name, fixity);
    // An infix bar would be read back as a semicolon.
    if (!found || functor.arity > 2 || atom_text(functor.name) == "|") return false;
    if (found.priority > priority) {
      token("(");
      pending_.push_back(text(")"));
    }
    const std::string& spelling = atom_text(functor.name);
    const Task name{Kind::Name, functor.name};
    const Task left{Kind::Operand, argument(term, 0), found.left, depth};
    const Task right{Kind::Operand, argument(term, functor.arity - 1), found.right, depth};
    if (fixity == Fixity::Postfix) {
      then({left, name});
    } else if (fixity == Fixity::Prefix) {
      write_leaf(functor.name);
      after_prefix_operator_ = true;
      then({right});
    } else if (spelling == ",") {
      then({left, comma(), right});
    } else {
      then({left, {Kind::Infix, functor.name}, right});
    }
    return true;
  }

  CharacterClass last_class() const {
    std::size_t start = output_.size() - 1;
    while (start > 0 && start < output_.size() && (output_[start] & 0xC0) == 0x80) --start;
    return class_at(output_, start);
  }

  // Adds a space where the two tokens would otherwise read as something else.
  void token(std::string_view next) {
    if (next.empty()) return;
    const char last = output_.empty() ? ' ' : output_.back();
    const char first = next.front();
    if (continues_token(last_class(), class_at(next, 0)) ||
        (first == '\'' && (last == '\'' || is_digit(last))) ||
        (after_prefix_operator_ && (first == '(' || (last == '-' && is_digit(first))))) {
      output_ += ' ';
    }
    after_prefix_operator_ = false;
    output_ += next;
  }

  const Store& store_;
  const Operators& operators_;
  const WriteOptions& options_;
  bool after_prefix_operator_ = false;
  std::unordered_map<Cell, std::string> cycle_names_;
  std::vector<Task> pending_;
  std::string output_;
};

}  // namespace

std::string write_term(const Store& store, const Operators& operators, Cell term,
                       const WriteOptions& options) {
  return Writer(store, operators, options).write(dereference(term));
}

VariableNames letter_variables(Store& store, Cell term) {
  const std::vector<Cell> variables = term_variables(store, term);
  if (variables.empty()) return {};
  // Walking a shared compound twice is enough to see its variables repeated, and ends on cycles.
  std::unordered_map<Cell, int> meetings;
  for (std::vector<Cell> pending{dereference(term)}; !pending.empty();) {
    const Cell next = pending.back();
    pending.pop_back();
    if (!points_to_cells(next) || ++meetings[next] > 2) continue;
    for (std::size_t index = 0; index < arity_of(next); ++index) {
      pending.push_back(argument(next, index));
    }
  }
  VariableNames names;
  std::size_t lettered = 0;
  for (const Cell variable : variables) {
    names[variable] = meetings[variable] == 1 ? "_" : variable_letter(lettered++);
  }
  return names;
}

}  // namespace prolog
