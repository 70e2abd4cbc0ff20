// One layout for each construct. The comment above it shows how it breaks when it is too long.
#include "frontend/print/format.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "frontend/children.h"
#include "frontend/print/token_writer.h"

namespace aps {
namespace {

constexpr std::size_t page_width = 80;
constexpr std::size_t deepest_indentation = 48;
constexpr std::size_t step = 2;
constexpr std::size_t continuation = 2 * step;  // stands out from the body that follows
constexpr std::size_t longest_hanging_head = 8;

using Operands = std::span<const Expr* const>;

bool is_atom(const Expr* e) { return as<Number>(*e) || as<Boolean>(*e) || as<Name>(*e); }

// A block may share a line with its brackets if it is one command that holds no block.
bool is_simple(const Block& block) {
  const auto holds_block = []<typename N>(const N&) { return has_part<N, Block>; };
  return block.commands.size() == 1 && !visit(*block.commands.front(), holds_block);
}

class Formatter {
 public:
  explicit Formatter(const Program& program) : out_(program) {}

  print::Document program(const Program& program) && {
    out_.comments({.after = true});
    out_.group([&] { write(program.body()); });
    return std::move(out_).finish();
  }

 private:
  void word(std::string_view text) {
    out_.token(text);
    out_.space();
  }

  // Goes to a new line only if what follows does not fit on this one.
  template <typename Contents>
  void fill(const Contents& contents) {
    out_.group([&] {
      out_.line();
      contents();
    });
  }

  // -------------------------------------------------------------------------------------------
  // Types and parameters

  void write(const Type& type) {
    switch (type.kind) {
      case Type::Kind::Int: return out_.token("int");
      case Type::Kind::Bool: return out_.token("bool");
      case Type::Kind::Void: return out_.token("void");
      case Type::Kind::Vector:
        return bracketed("(", ")", [&] {
          out_.token("vec");
          fill([&] { write(*type.element); });
        });
      case Type::Kind::Arrow: return bracketed("(", ")", [&] { write_arrow(type); });
    }
  }

  void write_arrow(const Type& arrow) {
    write(*arrow.parameters.front());
    const auto write_after = [&](std::string_view symbol, const Type& type) {
      fill([&] {
        word(symbol);
        write(type);
      });
    };
    for (const Type* type : std::span(arrow.parameters).subspan(1)) write_after("*", *type);
    write_after("->", *arrow.result);
  }

  // [first:int,
  //  second:int]
  void write_parameters(const Function& function) {
    bracketed("[", "]", [&] {
      for (const Binding* parameter : function.parameters) {
        if (parameter != function.parameters.front()) {
          out_.token(",");
          out_.line();
        }
        if (parameter->is_cell()) word("var");
        out_.token(parameter->name);
        out_.token(":");
        write(*parameter->type);
      }
    });
  }

  template <typename Contents>
  void bracketed(std::string_view open, std::string_view close, const Contents& contents) {
    out_.group([&] {
      out_.token(open);
      out_.aligned(0, [&] {
        contents();
        out_.token(close);
      });
    });
  }

  // -------------------------------------------------------------------------------------------
  // Expressions

  void write(const Expr* expression) {
    visit(*expression, [this](const auto& node) { write(node); });
  }

  void write(const Number& e) { out_.token(std::to_string(e.value)); }
  void write(const Boolean& e) { out_.token(e.value ? "true" : "false"); }
  void write(const Name& e) { out_.token(e.text); }
  void write(const Logic& e) { form(e.is_and ? "and" : "or", {e.left, e.right}); }
  void write(const Alloc& e) { form("alloc", {e.length}); }
  void write(const Len& e) { form("len", {e.vector}); }
  void write(const Nth& e) { form("nth", {e.vector, e.index}); }
  void write(const Vset& e) { form("vset", {e.vector, e.index, e.value}); }
  void write(const Adr& e) { form("adr", {e.target}); }

  void write(const Primitive& e) {
    if (e.right == nullptr) return form(e.head->text, {e.left});
    form(e.head->text, {e.left, e.right});
  }

  // (if condition
  //   consequent
  //   alternative)
  void write(const If& e) {
    bracketed("(", ")", [&] {
      word("if");
      out_.indented(step - 1, [&] {
        write(e.condition);
        out_.line();
        write(e.consequent);
        out_.line();
        write(e.alternative);
      });
    });
  }

  // [x:int]
  //   body
  void write(const Abstraction& e) {
    out_.group([&] {
      out_.aligned(step, [&] {
        write_parameters(*e.function);
        out_.line();
        write(e.function->expression);
      });
    });
  }

  void write(const Application& e) {
    bracketed("(", ")", [&] { write_invocation(e); });
  }

  void form(std::string_view head, const std::vector<const Expr*>& operands) {
    bracketed("(", ")", [&] {
      word(head);
      out_.aligned(0, [&] { write_operands(operands); });
    });
  }

  // short first       aLongerCallee
  //       second       first
  //                    second
  void write_invocation(const Invocation& call) {
    write(call.callee);
    const auto operands = [&] { write_operands(call.arguments); };
    const Name* name = as<Name>(*call.callee);
    if (name != nullptr && name->text.size() <= longest_hanging_head) {
      out_.space();
      out_.aligned(0, operands);
    } else {
      out_.indented(step - 1, [&] {
        out_.line();
        operands();
      });
    }
  }

  // One on each line; but names and numbers alone fill their lines.
  void write_operands(Operands operands) {
    const bool all_atoms = std::ranges::all_of(operands, is_atom);
    write(operands.front());
    for (const Expr* operand : operands.subspan(1)) {
      if (all_atoms) {
        fill([&] { write(operand); });
      } else {
        out_.line();
        write(operand);
      }
    }
  }

  // -------------------------------------------------------------------------------------------
  // Commands. Each is one group, so the two blocks of an IF break together.

  void write(const Block& block) {
    out_.token("[");
    out_.indented(step, [&] {
      is_simple(block) ? out_.line() : out_.new_line();
      for (const Command* command : block.commands) {
        if (command != block.commands.front()) {
          out_.token(";");
          out_.comments({.before = true, .after = true});
          out_.new_line();
        }
        out_.group([&] { visit(*command, [this](const auto& node) { write(node); }); });
      }
      out_.comments({.before = true});
    });
    out_.line();
    out_.token("]");
  }

  // KEYWORD contents
  //     more contents
  template <typename Contents>
  void heading(std::string_view keyword, const Contents& contents) {
    out_.indented(continuation, [&] {
      word(keyword);
      contents();
    });
  }

  void write_below(const Expr* value) {
    out_.indented(step, [&] {
      out_.line();
      write(value);
    });
  }

  void write_beside(const Block& block) {
    out_.space();
    write(block);
  }

  void write_typed_name(std::string_view keyword, const Binding& name) {
    heading(keyword, [&] {
      word(name.name);
      write(*name.type);
    });
  }

  void write(const VarDec& c) { write_typed_name("VAR", *c.name); }

  void write(const ConstDec& c) {
    write_typed_name("CONST", *c.name);
    write_below(c.value);
  }

  void write(const FunDec& c) {
    const Function& function = *c.function;
    heading(function.is_procedure() ? "PROC" : "FUN", [&] {
      if (function.recursive) word("REC");
      out_.token(c.name->name);
      if (function.result != nullptr) {
        out_.space();
        write(*function.result);
      }
      fill([&] { write_parameters(function); });
    });
    function.block != nullptr ? write_beside(*function.block) : write_below(function.expression);
  }

  void write(const Echo& c) {
    heading("ECHO", [&] { write(c.value); });
  }

  void write(const Return& c) {
    heading("RETURN", [&] { write(c.value); });
  }

  void write(const Set& c) {
    heading("SET", [&] { write(c.target); });
    write_below(c.value);
  }

  void write(const Call& c) {
    heading("CALL", [&] { write_invocation(c); });
  }

  // IF condition [
  //   consequent
  // ] [
  //   alternative
  // ]
  void write(const IfStat& c) {
    heading("IF", [&] { write(c.condition); });
    write_beside(*c.consequent);
    write_beside(*c.alternative);
  }

  void write(const While& c) {
    heading("WHILE", [&] { write(c.condition); });
    write_beside(*c.body);
  }

  print::TokenWriter out_;
};

bool has_dos_line_ends(const Source& source) {
  return source.text().substr(source.line(1).end).starts_with("\r\n");
}

std::string with_dos_line_ends(std::string_view text) {
  std::string converted;
  for (const char byte : text) {
    if (byte == '\n') converted += '\r';
    converted += byte;
  }
  return converted;
}

}  // namespace

std::string format_program(const Program& program) {
  std::string text = Formatter(program).program(program).lay_out(page_width, deepest_indentation);
  if (program.source && has_dos_line_ends(*program.source)) return with_dos_line_ends(text);
  return text;
}

}  // namespace aps
