#include "typer/term.h"

#include <vector>

#include "frontend/visit.h"

namespace aps {
namespace {

using prolog::Term;

class TermBuilder {
 public:
  explicit TermBuilder(prolog::Engine& engine) : engine_(engine) {}

  Term program(const Program& program) { return make("prog", *program.main, &program.body()); }

 private:
  template <typename... Parts>
  Term make(std::string_view functor, const Node& node, const Parts&... parts) {
    return engine_.constant(functor, {term(parts)...}, node.id);
  }

  Term term(std::string_view name) { return engine_.atom(name); }
  Term term(std::int64_t number) { return engine_.integer(number); }

  template <typename T>
  Term term(const std::vector<T*>& nodes) {
    std::vector<Term> elements;
    elements.reserve(nodes.size());
    for (const T* node : nodes) elements.push_back(term(node));
    return engine_.constant_list(elements);
  }

  Term term(const Block* block) { return term(block->commands); }
  Term term(const Command* command) {
    return visit(*command, [this](const auto& node) { return term(node); });
  }
  Term term(const Expr* expression) {
    return visit(*expression, [this](const auto& node) { return term(node); });
  }

  Term term(const Binding* parameter) {
    return make(parameter->is_cell() ? "vararg" : "arg", *parameter, parameter->name,
                parameter->type);
  }

  Term term(const Type* type) {
    switch (type->kind) {
      case Type::Kind::Int: return engine_.atom("int");
      case Type::Kind::Bool: return engine_.atom("bool");
      case Type::Kind::Void: return engine_.atom("void");
      case Type::Kind::Vector: return make("vec", *type, type->element);
      case Type::Kind::Arrow: return make("arrow", *type, type->parameters, type->result);
    }
    __builtin_unreachable();
  }

  Term term(const Number& e) { return make("num", e, e.value); }
  Term term(const Boolean& e) { return make("id", e, e.value ? "true" : "false"); }
  Term term(const Name& e) { return make("id", e, e.text); }
  Term term(const If& e) { return make("if", e, e.condition, e.consequent, e.alternative); }
  Term term(const Primitive& e) {
    return make("app", e, e.head, e.right ? std::vector{e.left, e.right} : std::vector{e.left});
  }
  Term term(const Logic& e) { return make(e.is_and ? "and" : "or", e, e.left, e.right); }
  Term term(const Abstraction& e) {
    return make("abs", e, e.function->parameters, e.function->expression);
  }
  Term term(const Application& e) { return make("app", e, e.callee, e.arguments); }
  Term term(const Alloc& e) { return make("alloc", e, e.length); }
  Term term(const Len& e) { return make("len", e, e.vector); }
  Term term(const Nth& e) { return make("nth", e, e.vector, e.index); }
  Term term(const Vset& e) { return make("vset", e, e.vector, e.index, e.value); }
  Term term(const Adr& e) { return make("adr", e, e.target); }

  Term term(const ConstDec& c) { return make("const", c, c.name->name, c.name->type, c.value); }
  Term term(const VarDec& c) { return make("var", c, c.name->name, c.name->type); }
  Term term(const FunDec& c) {
    const Function& f = *c.function;
    const std::string_view name = c.name->name;
    if (f.is_procedure()) return make(functor_of(f), c, name, f.parameters, f.block);
    if (f.block != nullptr) return make(functor_of(f), c, name, f.result, f.parameters, f.block);
    return make(functor_of(f), c, name, f.result, f.parameters, f.expression);
  }
  Term term(const Echo& c) { return make("echo", c, c.value); }
  Term term(const Set& c) { return make("set", c, c.target, c.value); }
  Term term(const IfStat& c) { return make("ifte", c, c.condition, c.consequent, c.alternative); }
  Term term(const While& c) { return make("while", c, c.condition, c.body); }
  Term term(const Call& c) { return make("call", c, as<Name>(*c.callee)->text, c.arguments); }
  Term term(const Return& c) { return make("return", c, c.value); }

  prolog::Engine& engine_;
};

}  // namespace

prolog::Term to_term(const Program& program, prolog::Engine& engine) {
  return TermBuilder(engine).program(program);
}

std::string to_term_text(const Program& program) {
  prolog::Engine engine;
  return engine.to_string(to_term(program, engine)) + ".\n";
}

}  // namespace aps
