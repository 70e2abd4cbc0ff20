// The abstract syntax of APS, for every level and both editions.
//
// A Program owns its nodes; nodes point at one another with plain pointers. The fields under
// "Resolved" are filled in by resolve.cpp, so that no engine looks a name up while running.
// `parts` lists a node's children in the order of the text, for children.h.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "frontend/dialect.h"
#include "frontend/source.h"

namespace aps {

struct Node {
  virtual ~Node() = default;

  Range range;
  std::uint32_t id = 0;  // its index in the Program
};

// Gives a concrete node its tag, on which `visit` and `as` depend.
template <typename Base, typename Base::Kind Tag>
struct Tagged : Base {
  static constexpr typename Base::Kind tag = Tag;
  Tagged() { this->kind = Tag; }
};

// The node as a T, or null if it is something else.
template <typename T, typename Base>
const T* as(const Base& node) {
  return node.kind == T::tag ? static_cast<const T*>(&node) : nullptr;
}

// ---------------------------------------------------------------------------------------------
// Types, as they are written

struct Type : Node {
  enum class Kind : std::uint8_t { Int, Bool, Void, Vector, Arrow };

  Kind kind = Kind::Int;
  std::vector<const Type*> parameters;  // of an arrow
  const Type* result = nullptr;         // of an arrow
  const Type* element = nullptr;        // of a vector
  static auto parts(auto& self) { return std::tie(self.parameters, self.result, self.element); }
};

// ---------------------------------------------------------------------------------------------
// Bindings and functions

struct Expr;
struct Block;
struct Function;

// One declaration of a name. Its range is that of the name.
struct Binding : Node {
  enum class Kind : std::uint8_t { Constant, Function, Variable, Parameter, VarParameter };

  Kind kind = Kind::Constant;
  std::string_view name;
  const Type* type = nullptr;          // null for a function or a procedure
  const Function* function = nullptr;  // for a function or a procedure

  // Resolved
  const Function* owner = nullptr;  // whose frame holds it
  std::uint32_t slot = 0;           // where in that frame; parameters come first
  bool global = false;              // of the outermost block: made once, so never captured
  bool captured = false;            // an inner function's closure keeps it
  bool address_taken = false;       // it is the operand of `adr`

  // Whether the environment maps the name to an address, inA(a), rather than to a value.
  bool is_cell() const { return kind == Kind::Variable || kind == Kind::VarParameter; }
  // Whether a variable's cell may outlive the run of its block.
  bool outlives_block() const { return !global && (captured || address_taken); }
  static auto parts(auto& self) { return std::tie(self.type); }
};

// Where running code finds what a name is bound to.
struct Place {
  enum class Kind : std::uint8_t {
    Local,     // slot `index` of the current frame
    Global,    // slot `index` of the program's frame
    Captured,  // capture `index` of the current closure
  };

  Kind kind = Kind::Local;
  std::uint32_t index = 0;
};

struct Capture {
  const Binding* binding = nullptr;
  Place from;  // as seen by the enclosing function, which makes the closure
};

// The code of an abstraction, a FUN, a PROC, or the program itself.
struct Function : Node {
  Binding* name = nullptr;  // null for an abstraction and for the program
  bool recursive = false;
  std::vector<Binding*> parameters;
  const Type* result = nullptr;  // written on a FUN only
  Expr* expression = nullptr;    // the body is an expression,
  Block* block = nullptr;        // or else a block

  // Resolved
  const Function* parent = nullptr;
  std::vector<Capture> captures;  // a recursive function that is not global captures itself
  std::uint32_t frame_size = 0;

  bool is_procedure() const { return name != nullptr && result == nullptr; }
  static auto parts(auto& self) {
    return std::tie(self.result, self.parameters, self.expression, self.block);
  }
};

// What a FUN or a PROC is called in the Prolog term and in JSON.
inline std::string_view functor_of(const Function& declared) {
  if (declared.is_procedure()) return declared.recursive ? "procrec" : "proc";
  if (declared.block != nullptr) return declared.recursive ? "funrecp" : "funp";
  return declared.recursive ? "funrec" : "fun";
}

// ---------------------------------------------------------------------------------------------
// Expressions

struct Expr : Node {
  enum class Kind : std::uint8_t {
    Number,
    Boolean,
    Name,
    If,
    Primitive,
    Logic,
    Abstraction,
    Application,
    Alloc,
    Len,
    Nth,
    Vset,
    Adr,
  };

  Kind kind = Kind::Number;
};

struct Number : Tagged<Expr, Expr::Kind::Number> {
  std::int64_t value = 0;
  static auto parts(auto&) { return std::tie(); }
};

struct Boolean : Tagged<Expr, Expr::Kind::Boolean> {
  bool value = false;
  static auto parts(auto&) { return std::tie(); }
};

struct Abstraction;

struct Name : Tagged<Expr, Expr::Kind::Name> {
  std::string_view text;

  // Resolved. In a well-typed program, a name has a binding or stands for a primitive.
  const Binding* binding = nullptr;
  Place place;
  // A primitive used as a value (2022) means this: `add` is `[x:int, y:int](add x y)`.
  const Abstraction* expansion = nullptr;
  static auto parts(auto&) { return std::tie(); }
};

struct If : Tagged<Expr, Expr::Kind::If> {
  Expr* condition = nullptr;
  Expr* consequent = nullptr;
  Expr* alternative = nullptr;
  static auto parts(auto& self) {
    return std::tie(self.condition, self.consequent, self.alternative);
  }
};

enum class Operator : std::uint8_t { Not, Eq, Lt, Add, Sub, Mul, Div };

// With any other number of operands, a primitive's form is an ill-typed Application.
struct Primitive : Tagged<Expr, Expr::Kind::Primitive> {
  Operator op = Operator::Not;
  Expr* left = nullptr;
  Expr* right = nullptr;  // null for `not`
  const Name* head = nullptr;
  static auto parts(auto& self) { return std::tie(self.left, self.right); }
};

struct Logic : Tagged<Expr, Expr::Kind::Logic> {
  bool is_and = false;  // or else `or`
  Expr* left = nullptr;
  Expr* right = nullptr;
  static auto parts(auto& self) { return std::tie(self.left, self.right); }
};

struct Abstraction : Tagged<Expr, Expr::Kind::Abstraction> {
  Function* function = nullptr;
  static auto parts(auto& self) { return std::tie(self.function); }
};

// What an application and a CALL have in common.
struct Invocation {
  Expr* callee = nullptr;
  std::vector<Expr*> arguments;
  static auto parts(auto& self) { return std::tie(self.callee, self.arguments); }
};

struct Application : Tagged<Expr, Expr::Kind::Application>, Invocation {};

struct Alloc : Tagged<Expr, Expr::Kind::Alloc> {
  Expr* length = nullptr;
  static auto parts(auto& self) { return std::tie(self.length); }
};

struct Len : Tagged<Expr, Expr::Kind::Len> {
  Expr* vector = nullptr;
  static auto parts(auto& self) { return std::tie(self.vector); }
};

struct Nth : Tagged<Expr, Expr::Kind::Nth> {
  Expr* vector = nullptr;
  Expr* index = nullptr;
  static auto parts(auto& self) { return std::tie(self.vector, self.index); }
};

struct Vset : Tagged<Expr, Expr::Kind::Vset> {
  Expr* vector = nullptr;
  Expr* index = nullptr;
  Expr* value = nullptr;
  static auto parts(auto& self) { return std::tie(self.vector, self.index, self.value); }
};

// Only ever an argument.
struct Adr : Tagged<Expr, Expr::Kind::Adr> {
  Expr* target = nullptr;  // a left value: a Name, or an Nth of a left value
  static auto parts(auto& self) { return std::tie(self.target); }
};

// ---------------------------------------------------------------------------------------------
// Commands

struct Command : Node {
  enum class Kind : std::uint8_t {
    ConstDec,
    VarDec,
    FunDec,
    Echo,
    Set,
    IfStat,
    While,
    Call,
    Return,
  };

  Kind kind = Kind::ConstDec;

  // Resolved
  bool ends_function = false;  // nothing of its FUN or PROC runs after it

  bool is_declaration() const { return kind <= Kind::FunDec; }
};

// Never empty. The last command is no declaration, and only the last may be a Return.
struct Block : Node {
  std::vector<Command*> commands;
  static auto parts(auto& self) { return std::tie(self.commands); }
};

struct ConstDec : Tagged<Command, Command::Kind::ConstDec> {
  Binding* name = nullptr;
  Expr* value = nullptr;
  static auto parts(auto& self) { return std::tie(self.name, self.value); }
};

struct VarDec : Tagged<Command, Command::Kind::VarDec> {
  Binding* name = nullptr;
  static auto parts(auto& self) { return std::tie(self.name); }
};

// FUN and PROC, with or without REC.
struct FunDec : Tagged<Command, Command::Kind::FunDec> {
  Binding* name = nullptr;
  Function* function = nullptr;
  static auto parts(auto& self) { return std::tie(self.name, self.function); }
};

// The name that a declaration binds; null for a statement.
inline const Binding* declared_by(const Command& command) {
  if (const auto* constant = as<ConstDec>(command)) return constant->name;
  if (const auto* variable = as<VarDec>(command)) return variable->name;
  const auto* function = as<FunDec>(command);
  return function != nullptr ? function->name : nullptr;
}

struct Echo : Tagged<Command, Command::Kind::Echo> {
  Expr* value = nullptr;
  static auto parts(auto& self) { return std::tie(self.value); }
};

struct Set : Tagged<Command, Command::Kind::Set> {
  Expr* target = nullptr;  // a left value
  Expr* value = nullptr;
  static auto parts(auto& self) { return std::tie(self.target, self.value); }
};

struct IfStat : Tagged<Command, Command::Kind::IfStat> {
  Expr* condition = nullptr;
  Block* consequent = nullptr;
  Block* alternative = nullptr;
  static auto parts(auto& self) {
    return std::tie(self.condition, self.consequent, self.alternative);
  }
};

struct While : Tagged<Command, Command::Kind::While> {
  Expr* condition = nullptr;
  Block* body = nullptr;
  static auto parts(auto& self) { return std::tie(self.condition, self.body); }
};

// Its callee is a Name.
struct Call : Tagged<Command, Command::Kind::Call>, Invocation {};

struct Return : Tagged<Command, Command::Kind::Return> {
  Expr* value = nullptr;
  static auto parts(auto& self) { return std::tie(self.value); }
};

// ---------------------------------------------------------------------------------------------
// Programs

class Program {
 public:
  Program(std::shared_ptr<const Source> text, Edition read_as)
      : source(std::move(text)), edition(read_as) {}

  template <typename T>
  T* make(Range range) {
    auto* node = static_cast<T*>(nodes_.emplace_back(std::make_unique<T>()).get());
    node->range = range;
    node->id = node_count() - 1;
    return node;
  }

  const Node& node(std::uint32_t id) const { return *nodes_[id]; }
  std::uint32_t node_count() const { return static_cast<std::uint32_t>(nodes_.size()); }
  const Block& body() const { return *main->block; }

  std::shared_ptr<const Source> source;  // names are views into it
  Edition edition;
  Level level = Level::Aps0;  // the lowest that has all of its constructs
  Function* main = nullptr;
  std::vector<Range> comments;

 private:
  std::vector<std::unique_ptr<Node>> nodes_;
};

}  // namespace aps
