#include "frontend/ast_json.h"

#include <fmt/core.h>

#include <iterator>

#include "frontend/visit.h"

namespace aps {
namespace {

// Writes as it walks: a tree of JSON values would take a hundred times the size of the source.
// Every string here is a keyword or an APS name, so none needs escaping.
class AstWriter {
 public:
  explicit AstWriter(const Source& source) : source_(source) {}

  std::string program(const Program& program) {
    object("prog", *program.main, "edition", name_of(program.edition), "level",
           name_of(program.level), "body", &program.body());
    return std::move(json_) + "\n";
  }

 private:
  // `fields` alternates names and values.
  template <typename... Fields>
  void object(std::string_view kind, const Node& node, const Fields&... fields) {
    const Position start = source_.position(node.range.begin);
    const Position end = source_.position(node.range.end);
    fmt::format_to(std::back_inserter(json_),
                   R"({{"kind":"{}","range":{{"start":{{"line":{},"column":{}}},)"
                   R"("end":{{"line":{},"column":{}}}}})",
                   kind, start.line, start.column, end.line, end.column);
    members(fields...);
    json_ += '}';
  }

  void members() {}

  template <typename Value, typename... Rest>
  void members(std::string_view name, const Value& value, const Rest&... rest) {
    json_.append(",\"").append(name).append("\":");
    write(value);
    members(rest...);
  }

  void write(std::string_view word) { json_.append("\"").append(word).append("\""); }
  void write(std::int64_t number) { json_ += std::to_string(number); }

  template <typename T>
  void write(const std::vector<T*>& nodes) {
    json_ += '[';
    for (const T* node : nodes) {
      if (json_.back() != '[') json_ += ',';
      write(node);
    }
    json_ += ']';
  }

  void write(const Block* block) { object("block", *block, "commands", block->commands); }
  void write(const Command* command) {
    visit(*command, [this](const auto& node) { write(node); });
  }
  void write(const Expr* expression) {
    visit(*expression, [this](const auto& node) { write(node); });
  }

  void write(const Binding* parameter) {
    object(parameter->is_cell() ? "vararg" : "arg", *parameter, "name", parameter->name, "type",
           parameter->type);
  }

  void write(const Type* type) {
    switch (type->kind) {
      case Type::Kind::Int: return object("int", *type);
      case Type::Kind::Bool: return object("bool", *type);
      case Type::Kind::Void: return object("void", *type);
      case Type::Kind::Vector: return object("vec", *type, "element", type->element);
      case Type::Kind::Arrow:
        return object("arrow", *type, "parameters", type->parameters, "result", type->result);
    }
  }

  void write(const Number& e) { object("num", e, "value", e.value); }
  void write(const Boolean& e) { object("id", e, "name", source_.text(e.range)); }
  void write(const Name& e) { object("id", e, "name", e.text); }
  void write(const If& e) { conditional("if", e); }
  void write(const Primitive& e) {
    std::vector<const Expr*> operands{e.left};
    if (e.right != nullptr) operands.push_back(e.right);
    object("app", e, "callee", e.head, "arguments", operands);
  }
  void write(const Logic& e) {
    object(e.is_and ? "and" : "or", e, "left", e.left, "right", e.right);
  }
  void write(const Abstraction& e) {
    object("abs", e, "parameters", e.function->parameters, "body", e.function->expression);
  }
  void write(const Application& e) {
    object("app", e, "callee", e.callee, "arguments", e.arguments);
  }
  void write(const Alloc& e) { object("alloc", e, "length", e.length); }
  void write(const Len& e) { object("len", e, "vector", e.vector); }
  void write(const Nth& e) { object("nth", e, "vector", e.vector, "index", e.index); }
  void write(const Vset& e) {
    object("vset", e, "vector", e.vector, "index", e.index, "value", e.value);
  }
  void write(const Adr& e) { object("adr", e, "target", e.target); }

  void write(const ConstDec& c) {
    object("const", c, "name", c.name->name, "type", c.name->type, "value", c.value);
  }
  void write(const VarDec& c) { object("var", c, "name", c.name->name, "type", c.name->type); }
  void write(const FunDec& c) {
    const Function& f = *c.function;
    const std::string_view kind = functor_of(f);
    if (f.is_procedure()) {
      object(kind, c, "name", c.name->name, "parameters", f.parameters, "body", f.block);
    } else if (f.block != nullptr) {
      function(kind, c, f.block);
    } else {
      function(kind, c, f.expression);
    }
  }
  void write(const Echo& c) { object("echo", c, "value", c.value); }
  void write(const Set& c) { object("set", c, "target", c.target, "value", c.value); }
  void write(const IfStat& c) { conditional("ifte", c); }
  void write(const While& c) { object("while", c, "condition", c.condition, "body", c.body); }
  void write(const Call& c) { object("call", c, "callee", c.callee, "arguments", c.arguments); }
  void write(const Return& c) { object("return", c, "value", c.value); }

  template <typename Conditional>
  void conditional(std::string_view kind, const Conditional& node) {
    object(kind, node, "condition", node.condition, "then", node.consequent, "else",
           node.alternative);
  }

  template <typename Body>
  void function(std::string_view kind, const FunDec& c, const Body* body) {
    object(kind, c, "name", c.name->name, "result", c.function->result, "parameters",
           c.function->parameters, "body", body);
  }

  const Source& source_;
  std::string json_;
};

}  // namespace

std::string to_json(const Program& program) { return AstWriter(*program.source).program(program); }

}  // namespace aps
