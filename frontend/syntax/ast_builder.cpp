#include "frontend/syntax/ast_builder.h"

#include <charconv>
#include <span>
#include <stdexcept>
#include <typeinfo>

#include "frontend/primitives.h"
#include "frontend/syntax/side_conditions.h"
#include "frontend/syntax/token_list.h"

namespace aps {
namespace {

using Tree = aps_grammar::ApsParser;

// The rule or labelled alternative that a subtree took, or null.
// Several times cheaper than dynamic_cast.
template <typename Alternative>
Alternative* took(antlr4::tree::ParseTree* rule) {
  return &typeid(*rule) == &typeid(Alternative) ? static_cast<Alternative*>(rule) : nullptr;
}

// Of the tokens, only those of `dec`, `stat` and `param`, and `if`, are among a rule's children.
using Subtrees = std::span<antlr4::tree::ParseTree* const>;

Range extent(const antlr4::ParserRuleContext* rule) {
  return {range_of(*rule->start).begin, range_of(*rule->stop).end};
}

class AstBuilder {
 public:
  explicit AstBuilder(Program& program) : program_(program) {}

  // prog : block EOF
  void prog(Tree::ProgContext& tree) {
    program_.main = make<Function>(tree.block());
    program_.main->block = block(tree.block());
  }

 private:
  template <typename T>
  T* make(const antlr4::ParserRuleContext* rule) {
    return program_.make<T>(extent(rule));
  }

  std::string_view text(Range range) const { return program_.source->text(range); }

  // block : '[' cmd (';' cmd)* ']'
  Block* block(Tree::BlockContext* tree) {
    auto* node = make<Block>(tree);
    for (Tree::CmdContext* command : tree->cmd()) {
      Tree::DecContext* declaration = command->dec();
      node->commands.push_back(declaration ? dec(declaration) : stat(command->stat()));
    }
    check_order_of_commands(*node);
    return node;
  }

  Command* dec(Tree::DecContext* tree) {
    // 'CONST' IDENT type expr
    if (auto* constant = took<Tree::ConstDecContext>(tree)) {
      auto* node = make<ConstDec>(tree);
      node->name = binding(constant->IDENT(), Binding::Kind::Constant, type(constant->type()));
      node->value = expr(constant->expr());
      return node;
    }
    // 'VAR' IDENT type
    if (auto* variable = took<Tree::VarDecContext>(tree)) {
      auto* node = make<VarDec>(tree);
      node->name = binding(variable->IDENT(), Binding::Kind::Variable, type(variable->type()));
      return node;
    }
    // 'FUN' REC? IDENT type params (expr | block)
    if (auto* fun = took<Tree::FunDecContext>(tree)) {
      FunDec* node = function_head(fun);
      node->function->result = type(fun->type());
      if (Tree::BlockContext* body = fun->block()) {
        node->function->block = block(body);
      } else {
        check_no_var_parameter(*node->function);
        node->function->expression = expr(fun->expr());
      }
      return node;
    }
    // 'PROC' REC? IDENT params block
    if (auto* proc = took<Tree::ProcDecContext>(tree)) {
      FunDec* node = function_head(proc);
      node->function->block = block(proc->block());
      return node;
    }
    throw std::logic_error("ast_builder.cpp has no case for an alternative of `dec`");
  }

  template <typename FunOrProc>
  FunDec* function_head(FunOrProc* tree) {
    auto* node = make<FunDec>(tree);
    node->name = binding(tree->IDENT(), Binding::Kind::Function, nullptr);
    node->name->function = node->function = make<Function>(tree);
    node->function->name = node->name;
    node->function->recursive = tree->REC() != nullptr;
    node->function->parameters = params(tree->params());
    return node;
  }

  Command* stat(Tree::StatContext* tree) {
    // 'ECHO' expr
    if (auto* echo = took<Tree::EchoStatContext>(tree)) {
      auto* node = make<Echo>(tree);
      node->value = expr(echo->expr());
      return node;
    }
    // 'SET' lval expr
    if (auto* set = took<Tree::SetStatContext>(tree)) {
      auto* node = make<Set>(tree);
      node->target = lval(set->lval());
      node->value = expr(set->expr());
      return node;
    }
    // 'IF' expr block block
    if (auto* branch = took<Tree::IfStatContext>(tree)) {
      auto* node = make<IfStat>(tree);
      node->condition = expr(branch->expr());
      node->consequent = block(branch->block(0));
      node->alternative = block(branch->block(1));
      return node;
    }
    // 'WHILE' expr block
    if (auto* loop = took<Tree::WhileStatContext>(tree)) {
      auto* node = make<While>(tree);
      node->condition = expr(loop->expr());
      node->body = block(loop->block());
      return node;
    }
    // 'CALL' IDENT (expr | adr)+
    if (auto* call = took<Tree::CallStatContext>(tree)) {
      auto* node = make<Call>(tree);
      node->callee = name(*call->IDENT()->getSymbol());
      node->arguments = args(Subtrees(call->children).subspan(2));
      return node;
    }
    // 'RETURN' expr
    if (auto* leaving = took<Tree::ReturnStatContext>(tree)) {
      auto* node = make<Return>(tree);
      node->value = expr(leaving->expr());
      return node;
    }
    throw std::logic_error("ast_builder.cpp has no case for an alternative of `stat`");
  }

  // lval : IDENT | '(' 'nth' lval expr ')'
  Expr* lval(Tree::LvalContext* tree) {
    if (tree->start == tree->stop) return name(*tree->start);
    auto* node = make<Nth>(tree);
    node->vector = lval(tree->lval());
    node->index = expr(tree->expr());
    return node;
  }

  // expr : NUM | IDENT | BOOLEAN | params expr | '(' ... ')'
  Expr* expr(Tree::ExprContext* tree) {
    if (tree->start->getType() == Tree::NUM) return number(*tree->start);
    if (tree->children.empty()) return name(*tree->start);
    if (text(range_of(*tree->start)) == "(") return form(tree);
    auto* node = make<Abstraction>(tree);
    node->function = make<Function>(tree);
    node->function->parameters = params(tree->params());
    check_no_var_parameter(*node->function);
    node->function->expression = expr(tree->expr(0));
    return node;
  }

  Expr* form(Tree::ExprContext* tree) {
    const Range range = extent(tree);
    antlr4::tree::ParseTree* head = tree->children.front();
    const Subtrees operands = Subtrees(tree->children).subspan(1);
    // 'if' expr expr expr
    if (typeid(*head) == typeid(antlr4::tree::TerminalNodeImpl)) {
      auto* node = program_.make<If>(range);
      const std::vector<Expr*> parts = exprs(operands);
      node->condition = parts[0];
      node->consequent = parts[1];
      node->alternative = parts[2];
      return node;
    }
    // oprim expr+
    if (auto* primitive = took<Tree::OprimContext>(head)) {
      return oprim(*primitive->start, exprs(operands), range);
    }
    // expr (expr | adr)+
    auto* node = program_.make<Application>(range);
    node->callee = expr(static_cast<Tree::ExprContext*>(head));
    node->arguments = args(operands);
    return node;
  }

  Expr* oprim(const antlr4::Token& head, std::vector<Expr*> operands, Range range) {
    const std::string_view word = text(range_of(head));
    if (operands.size() == fixed_arity(word)) return fixed_form(word, operands, range);
    // Either name resolution will make a Primitive of it, or it has the wrong number of operands.
    auto* node = program_.make<Application>(range);
    node->callee = name(head);
    node->arguments = std::move(operands);
    if (program_.edition == Edition::Of2022) refuse_number_of_operands(*node);
    return node;
  }

  Expr* fixed_form(std::string_view word, const std::vector<Expr*>& operands, Range range) {
    if (word == "alloc") {
      auto* node = program_.make<Alloc>(range);
      node->length = operands[0];
      return node;
    }
    if (word == "len") {
      auto* node = program_.make<Len>(range);
      node->vector = operands[0];
      return node;
    }
    if (word == "nth") {
      auto* node = program_.make<Nth>(range);
      node->vector = operands[0];
      node->index = operands[1];
      return node;
    }
    if (word == "vset") {
      auto* node = program_.make<Vset>(range);
      node->vector = operands[0];
      node->index = operands[1];
      node->value = operands[2];
      return node;
    }
    auto* node = program_.make<Logic>(range);
    node->is_and = word == "and";
    node->left = operands[0];
    node->right = operands[1];
    return node;
  }

  std::vector<Expr*> exprs(Subtrees trees) {
    std::vector<Expr*> nodes;
    nodes.reserve(trees.size());
    for (auto* tree : trees) nodes.push_back(expr(static_cast<Tree::ExprContext*>(tree)));
    return nodes;
  }

  // (expr | adr)+      adr : '(' ADR lval ')'
  std::vector<Expr*> args(Subtrees trees) {
    std::vector<Expr*> nodes;
    nodes.reserve(trees.size());
    for (auto* subtree : trees) {
      if (auto* value = took<Tree::ExprContext>(subtree)) {
        nodes.push_back(expr(value));
      } else {
        auto* tree = static_cast<Tree::AdrContext*>(subtree);
        auto* address = make<Adr>(tree);
        address->target = lval(tree->lval());
        nodes.push_back(address);
      }
    }
    return nodes;
  }

  // params : '[' param (',' param)* ']'      param : BY_REFERENCE? IDENT ':' type
  std::vector<Binding*> params(Tree::ParamsContext* tree) {
    std::vector<Binding*> nodes;
    for (Tree::ParamContext* param : tree->param()) {
      const bool by_reference = param->start->getType() == Tree::BY_REFERENCE;
      const auto kind = by_reference ? Binding::Kind::VarParameter : Binding::Kind::Parameter;
      nodes.push_back(binding(param->IDENT(), kind, type(param->type())));
    }
    return nodes;
  }

  const Type* type(Tree::TypeContext* tree) {
    auto* node = make<Type>(tree);
    auto* bracketed = took<Tree::BracketedTypeContext>(tree);
    // 'int' | 'bool' | 'void'
    if (bracketed == nullptr) {
      const std::string_view word = text(node->range);
      if (word != "int") node->kind = word == "bool" ? Type::Kind::Bool : Type::Kind::Void;
      return node;
    }
    // 'vec' type
    Tree::CompoundTypeContext* compound = bracketed->compoundType();
    if (auto* vector = took<Tree::VecTypeContext>(compound)) {
      node->kind = Type::Kind::Vector;
      node->element = type(vector->type());
      return node;
    }
    // type ('*' type)* '->' type
    node->kind = Type::Kind::Arrow;
    for (Tree::TypeContext* part : static_cast<Tree::ArrowTypeContext*>(compound)->type()) {
      node->parameters.push_back(type(part));
    }
    node->result = node->parameters.back();
    node->parameters.pop_back();
    return node;
  }

  Expr* number(const antlr4::Token& token) {
    auto* node = program_.make<Number>(range_of(token));
    const std::string_view digits = text(node->range);
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), node->value);
    if (result.ec != std::errc{}) refuse_large_number(*node);
    return node;
  }

  Name* name(const antlr4::Token& token) {
    auto* node = program_.make<Name>(range_of(token));
    node->text = text(node->range);
    return node;
  }

  Binding* binding(antlr4::tree::TerminalNode* ident, Binding::Kind kind, const Type* declared) {
    auto* node = program_.make<Binding>(range_of(*ident->getSymbol()));
    node->kind = kind;
    node->name = text(node->range);
    node->type = declared;
    return node;
  }

  Program& program_;
};

}  // namespace

void build_ast(Tree::ProgContext& tree, Program& program) { AstBuilder(program).prog(tree); }

}  // namespace aps
