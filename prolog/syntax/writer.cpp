// The writer: as few brackets, quotes and spaces as reading the term back allows.
#include "prolog/syntax/writer.h"

#include <algorithm>
#include <unordered_set>

#include "prolog/machine/errors.h"
#include "prolog/machine/numbers.h"
#include "prolog/machine/terms.h"
#include "prolog/syntax/characters.h"

namespace prolog {

namespace {

bool needs_quotes(std::string_view name) {
  if (name.empty() || name == "." || name.starts_with("/*")) return true;
  if (name == "[]" || name == "{}" || name == "!" || name == ";") return false;
  return !std::all_of(name.begin(), name.end(), starts_name(name[0]) ? is_alphanumeric : is_symbol);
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
      const auto octal = [&](int shift) { return static_cast<char>('0' + (c >> shift & 7)); };
      result += {'\\', octal(6), octal(3), octal(0), '\\'};
    } else {
      result += c;
    }
  }
  return result + quote;
}

class Writer {
 public:
  Writer(const Store& store, const Operators& operators, WriteOptions options)
      : store_(store), operators_(operators), options_(options) {}

  std::string write(Cell term) {
    is_cyclic_ = !is_acyclic(store_, term);
    pending_.push_back({Kind::Term, dereference(term), max_priority});
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      perform(task);
      if (output_.size() > store_.memory_limit) throw Exhausted{"memory"};
    }
    return std::move(output_);
  }

 private:
  enum class Kind { Term, Operand, ListTail, Name, Text, Leave };

  struct Task {
    Kind kind;
    Cell term = 0;
    int priority = 0;
    const char* text = "";
  };

  static Task text(const char* literal) { return {Kind::Text, 0, 0, literal}; }
  static Task argument_task(Cell term, std::size_t index) {
    return {Kind::Term, argument(term, index), argument_priority};
  }
  void then(std::initializer_list<Task> tasks) {
    pending_.insert(pending_.end(), std::rbegin(tasks), std::rend(tasks));
  }

  void perform(const Task& task) {
    switch (task.kind) {
      case Kind::Operand:
        if (is_atom(task.term) && operators_.is_operator(task.term)) {
          return then({text("("), {Kind::Name, task.term}, text(")")});
        }
        [[fallthrough]];
      case Kind::Term:
        if (!is_compound(task.term)) return write_leaf(task.term);
        return enter(task.term) ? write_compound(task.term, task.priority) : token("...");
      case Kind::ListTail: return write_list_tail(task.term);
      case Kind::Name: return write_leaf(task.term);
      case Kind::Text: return token(task.text);
      case Kind::Leave: path_.erase(task.term); return;
    }
  }

  // False if the compound is its own ancestor.
  bool enter(Cell compound) {
    if (!is_cyclic_) return true;
    if (!path_.insert(compound).second) return false;
    pending_.push_back({Kind::Leave, compound});
    return true;
  }

  void write_leaf(Cell term) {
    if (is_variable(term)) {
      token("_G" + std::to_string(store_.heap.bytes_below(address_of(term)) / sizeof(Cell)));
    } else if (is_atom(term)) {
      const std::string& name = atom_text(term);
      token(options_.quoted && needs_quotes(name) ? in_quotes(name, '\'') : name);
    } else if (is_string(term)) {
      options_.quoted ? token(in_quotes(string_text(term), '"')) : token(string_text(term));
    } else {
      token(number_text(term));
    }
  }

  void write_list_tail(Cell tail) {
    if (tail == store_.symbols.nil) return;
    if (has_functor(tail, store_.symbols.cons) && enter(tail)) {
      then({text(","), argument_task(tail, 0), {Kind::ListTail, argument(tail, 1)}});
    } else {
      then({text("|"), {Kind::Term, tail, argument_priority}});
    }
  }

  void write_compound(Cell term, int priority) {
    const Functor& functor = functor_of(term);
    const Cell first = argument(term, 0);
    if (has_functor(term, store_.symbols.cons)) {
      then({text("["), argument_task(term, 0), {Kind::ListTail, argument(term, 1)}, text("]")});
    } else if (options_.number_variables && functor.arity == 1 && is_small(first) &&
               small_value(first) >= 0 && atom_text(functor.name) == "$VAR") {
      const auto [round, letter] = std::lldiv(small_value(first), 26);
      token(static_cast<char>('A' + letter) + (round > 0 ? std::to_string(round) : ""));
    } else if (!options_.ignore_operators && has_functor(term, store_.symbols.braces)) {
      then({text("{"), {Kind::Term, first, max_priority}, text("}")});
    } else if (options_.ignore_operators || !write_operation(term, priority)) {
      pending_.push_back(text(")"));
      for (std::size_t index = functor.arity; index-- > 0;) {
        then({text(index == 0 ? "(" : ","), argument_task(term, index)});
      }
      write_leaf(functor.name);
    }
  }

  bool write_operation(Cell term, int priority) {
    const Functor& functor = functor_of(term);
    Fixity fixity = functor.arity == 2 ? Fixity::Infix : Fixity::Prefix;
    if (functor.arity == 1 && !operators_.find(functor.name, fixity)) fixity = Fixity::Postfix;
    const Operator found = operators_.find(functor.name, fixity);
    if (!found || functor.arity > 2) return false;
    if (found.priority > priority) {
      token("(");
      pending_.push_back(text(")"));
    }
    const std::string& spelling = atom_text(functor.name);
    const Task name = spelling == "," ? text(",") : Task{Kind::Name, functor.name};
    const Task left{Kind::Operand, argument(term, 0), found.left};
    const Task right{Kind::Operand, argument(term, functor.arity - 1), found.right};
    if (fixity == Fixity::Postfix) {
      then({left, name});
    } else if (fixity == Fixity::Prefix) {
      write_leaf(functor.name);
      after_prefix_operator_ = true;
      then({right});
    } else {
      const Task space = text(is_alphanumeric(spelling[0]) ? " " : "");
      then({left, space, name, space, right});
    }
    return true;
  }

  // Adds a space where the two tokens would otherwise read as something else.
  void token(std::string_view next) {
    if (next.empty()) return;
    const char last = output_.empty() ? ' ' : output_.back();
    const char first = next.front();
    if ((is_alphanumeric(last) && is_alphanumeric(first)) ||
        (is_symbol(last) && is_symbol(first)) ||
        (first == '\'' && (last == '\'' || is_digit(last))) ||
        (after_prefix_operator_ && (first == '(' || is_digit(first)))) {
      output_ += ' ';
    }
    after_prefix_operator_ = false;
    output_ += next;
  }

  const Store& store_;
  const Operators& operators_;
  WriteOptions options_;
  bool is_cyclic_ = false;
  bool after_prefix_operator_ = false;
  std::unordered_set<Cell> path_;
  std::vector<Task> pending_;
  std::string output_;
};

}  // namespace

std::string write_term(const Store& store, const Operators& operators, Cell term,
                       WriteOptions options) {
  return Writer(store, operators, options).write(term);
}

}  // namespace prolog
