#include "course/patterns/tree.h"

#include "frontend/visit.h"

namespace aps::patterns {
namespace {

using prolog::Term;

class TreeBuilder {
 public:
  TreeBuilder(const Source& source, prolog::Engine& engine) : source_(source), engine_(engine) {}

  Tree build(const Block& body) {
    const Term root = term(&body);
    return {root, std::move(ranges_)};
  }

 private:
  template <typename... Parts>
  Term make(std::string_view functor, Range range, const Parts&... parts) {
    const auto origin = static_cast<prolog::Origin>(ranges_.size());
    ranges_.push_back(range);
    return engine_.constant(functor, {term(parts)...}, origin);
  }

  template <typename... Operands>
  Term form(std::string_view keyword, const Expr& whole, const Operands*... operands) {
    return make("app", whole.range, make("keyword", whole.range, keyword),
                std::vector<const Expr*>{operands...});
  }

  Term name(const Binding* binding) { return make("id", binding->range, binding->name); }

  static Term term(Term made) { return made; }
  Term term(std::string_view word) { return engine_.atom(word); }

  template <typename T>
  Term term(const std::vector<T*>& nodes) {
    std::vector<Term> elements;
    elements.reserve(nodes.size());
    for (const T* node : nodes) elements.push_back(term(node));
    return engine_.constant_list(elements);
  }

  Term term(const Block* block) { return make("block", block->range, block->commands); }
  Term term(const Command* command) {
    return visit(*command, [this](const auto& node) { return this->term(node); });
  }
  Term term(const Expr* expression) {
    return visit(*expression, [this](const auto& node) { return this->term(node); });
  }

  Term term(const Binding* parameter) {
    Range range{parameter->range.begin, parameter->type->range.end};
    if (!parameter->is_cell()) return make("arg", range, name(parameter), parameter->type);
    range.begin = static_cast<std::uint32_t>(source_.text().rfind("var", range.begin - 1));
    return make("vararg", range, name(parameter), parameter->type);
  }

  Term term(const Type* type) {
    switch (type->kind) {
      case Type::Kind::Int: return make("base", type->range, "int");
      case Type::Kind::Bool: return make("base", type->range, "bool");
      case Type::Kind::Void: return make("base", type->range, "void");
      case Type::Kind::Vector: return make("vec", type->range, type->element);
      case Type::Kind::Arrow: return make("arrow", type->range, type->parameters, type->result);
    }
    __builtin_unreachable();
  }

  Term term(const Number& e) { return make("num", e.range, engine_.integer(e.value)); }
  Term term(const Boolean& e) { return make("id", e.range, e.value ? "true" : "false"); }
  Term term(const Name& e) { return make("id", e.range, e.text); }
  Term term(const If& e) { return form("if", e, e.condition, e.consequent, e.alternative); }
  Term term(const Primitive& e) {
    return make("app", e.range, e.head,
                e.right ? std::vector{e.left, e.right} : std::vector{e.left});
  }
  Term term(const Logic& e) { return form(e.is_and ? "and" : "or", e, e.left, e.right); }
  Term term(const Abstraction& e) {
    return make("abs", e.range, e.function->parameters, e.function->expression);
  }
  Term term(const Application& e) { return make("app", e.range, e.callee, e.arguments); }
  Term term(const Alloc& e) { return form("alloc", e, e.length); }
  Term term(const Len& e) { return form("len", e, e.vector); }
  Term term(const Nth& e) { return form("nth", e, e.vector, e.index); }
  Term term(const Vset& e) { return form("vset", e, e.vector, e.index, e.value); }
  Term term(const Adr& e) { return form("adr", e, e.target); }

  Term term(const ConstDec& c) {
    return make("const", c.range, name(c.name), c.name->type, c.value);
  }
  Term term(const VarDec& c) { return make("var", c.range, name(c.name), c.name->type); }
  Term term(const FunDec& c) {
    const Function& f = *c.function;
    const std::string_view flag = f.recursive ? "rec" : "plain";
    const Term body = f.block != nullptr ? term(f.block) : term(f.expression);
    if (f.is_procedure()) return make("proc", c.range, flag, name(c.name), f.parameters, body);
    return make("fun", c.range, flag, name(c.name), f.result, f.parameters, body);
  }
  Term term(const Echo& c) { return make("echo", c.range, c.value); }
  Term term(const Set& c) { return make("set", c.range, c.target, c.value); }
  Term term(const IfStat& c) {
    return make("ifte", c.range, c.condition, c.consequent, c.alternative);
  }
  Term term(const While& c) { return make("while", c.range, c.condition, c.body); }
  Term term(const Call& c) { return make("call", c.range, c.callee, c.arguments); }
  Term term(const Return& c) { return make("return", c.range, c.value); }

  const Source& source_;
  prolog::Engine& engine_;
  std::vector<Range> ranges_;
};

}  // namespace

Tree to_tree(const Program& program, prolog::Engine& engine) {
  return TreeBuilder(*program.source, engine).build(program.body());
}

}  // namespace aps::patterns
