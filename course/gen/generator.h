// Writes a random program, from the type that each part must have.
//
// A program ends, because:
// - a loop counts up to a small bound, in a variable that nothing else assigns;
// - a recursive function calls itself once, on a smaller number, and is not otherwise in scope;
// - a function that is put in a cell never calls one that comes from a cell.
// It seldom fails, because every cell is set before its name is used, and every vector has at
// least two cells.
//
// C++ leaves the order of arguments and of the operands of + open. So that a seed means the same to
// every compiler, parts that draw numbers are only ever combined in a braced list.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "course/gen/generate.h"
#include "course/gen/random.h"
#include "course/gen/scope.h"

namespace aps::gen {

using Text = std::string;
using Texts = std::vector<Text>;

Text joined(const Texts& parts, const Text& separator = " ");
inline Text form(const Texts& parts) { return "(" + joined(parts) + ")"; }
inline Text sequence(const Texts& commands) { return joined(commands, "; "); }
inline Text bracketed(const Texts& commands) { return "[" + sequence(commands) + "]"; }

// A place where a type error can go: the nth integer expression, or the nth command.
struct Site {
  bool is_command = false;
  int index = 0;
};

class Generator {
 public:
  explicit Generator(const Request& request, std::optional<Site> mistake = std::nullopt)
      : request_(request), random_(request.seed), mistake_(mistake) {}

  // Each generator writes one program, with no layout.
  Text program();
  // One of the places of the program just written.
  Site random_site();

 private:
  enum class Returns : std::uint8_t { Never, Sometimes, Always };

  // The type of a block: void, t + void or t.
  struct Ending {
    Returns returns = Returns::Never;
    Sort sort{};
  };

  bool has(Level level) const { return request_.level >= level; }
  bool is_2022() const { return request_.edition == Edition::Of2022; }
  bool has_references() const { return is_2022() && has(Level::Aps1a); }
  bool takes_risk() { return reckless_ && random_.one_in(12); }

  // names.cpp
  Sort scalar_sort();
  Sort any_sort(int depth = 2);
  std::vector<Sort> parameter_sorts(bool by_reference);
  Text bind_parameters(const std::vector<Sort>& sorts, const Text& first_name = "");
  Text name_for(const Sort& sort);
  Entry& bind(const Text& name, const Sort& sort);
  std::vector<Entry> usable(const Scope::Filter& wanted) const;
  std::optional<Entry> choose(const Scope::Filter& wanted);
  Text use(const Entry& entry);

  // expressions.cpp
  Text expression(const Sort& sort, int depth);
  Text integer(int depth) { return expression(Sort::integer(), depth); }
  Text boolean(int depth) { return expression(Sort::boolean(), depth); }
  Text number(int least, int most) { return std::to_string(random_.between(least, most)); }
  Text leaf(const Sort& sort);
  Text arithmetic(int depth);
  Text large_arithmetic();
  Text failing_integer();
  Text logic(int depth);
  Text abstraction(const Sort& sort, int depth);
  Text new_vector(const Sort& sort, int depth);
  Text with_effect(const Sort& sort, int depth);
  Text index(int depth);
  Text stored(const Sort& sort, int depth);
  std::optional<Text> application(const Sort& sort, int depth);
  std::optional<Text> element(const Sort& sort, int depth);
  std::optional<Text> left_value(const Sort& sort, bool in_vector, int depth);
  Text arguments(const std::vector<Sort>& sorts, int depth);
  Text as_integer(const Text& value, const Sort& sort);

  // declarations.cpp
  Text prelude();
  Text declaration(int size);
  Text constant();
  Text variable();
  Text filled_vector();
  Text alias();
  Text function(int size);
  Text function_body(const Sort& result, bool is_block, int size);
  Text recursive_body(const Entry& self, const Text& counter, bool is_block, int size);

  // statements.cpp
  Texts commands(int size, const Ending& ending);
  Text block(int size, const Ending& ending);
  Text statement(int size);
  Text assignment();
  Text conditional(int size, const Ending& first, const Ending& second);
  Text loop(int size, const Ending& body);
  Text early_return(int size, const Sort& sort);
  Text last_command(const Ending& ending);
  Text show(const Entry& entry);
  Text summary();

  // mistakes.cpp
  bool is_mistaken(bool is_command);
  Text filled(std::string_view pattern);
  Text mistaken_integer();
  Text mistaken_command();
  Text mistaken_function();

  Request request_;
  Random random_;
  Scope scope_;
  bool reckless_ = false;  // this program may hold run-time errors
  bool storing_ = false;   // the expression under way goes into a cell
  int indirect_uses_ = 0;
  int cost_ = 0;     // of the function under way
  int repeats_ = 1;  // how often the loops and recursions around run this code

  std::optional<Site> mistake_;
  int integer_sites_ = 0;
  int command_sites_ = 0;
};

}  // namespace aps::gen
