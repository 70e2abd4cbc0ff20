#include "frontend/resolve.h"

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "frontend/children.h"
#include "frontend/primitives.h"

namespace aps {
namespace {

void mark_last_commands(const Block& block) {
  Command& last = *block.commands.back();
  last.ends_function = true;
  if (const auto* choice = as<IfStat>(last)) {
    mark_last_commands(*choice->consequent);
    mark_last_commands(*choice->alternative);
  }
}

class Resolver {
 public:
  explicit Resolver(Program& program) : program_(program) {}

  void resolve(Function* function) {
    function->parent = frames_.empty() ? nullptr : frames_.back().function;
    frames_.push_back({.function = function});
    const std::size_t outer = declared_.size();
    for (Binding* parameter : function->parameters) declare(parameter);
    // With REC the function's name is bound after its parameters, and hides one of that name.
    if (function->recursive) bring_into_scope(function->name);
    if (function->block != nullptr) {
      resolve(function->block);
      if (function != program_.main) mark_last_commands(*function->block);
    } else {
      resolve(function->expression);
    }
    leave_scope(outer);
    frames_.pop_back();
  }

 private:
  // A function whose body is being resolved.
  struct OpenFrame {
    Function* function = nullptr;
    std::uint32_t next_slot = 0;
    std::unordered_map<const Binding*, std::uint32_t> capture_index{};
  };

  void resolve(Block* block) {
    const std::size_t outer = declared_.size();
    const std::uint32_t first_slot = frames_.back().next_slot;
    const bool outermost = block == program_.main->block;
    for (Command* command : block->commands) {
      visit(*command, [&](auto& concrete) { this->resolve_command(concrete, outermost); });
    }
    frames_.back().next_slot = first_slot;
    leave_scope(outer);
  }

  void resolve_command(ConstDec& constant, bool outermost) {
    resolve(constant.value);
    declare(constant.name, outermost);
  }

  void resolve_command(VarDec& variable, bool outermost) { declare(variable.name, outermost); }

  void resolve_command(FunDec& declaration, bool outermost) {
    allocate(declaration.name, outermost);
    resolve(declaration.function);
    bring_into_scope(declaration.name);
  }

  void resolve_command(Set& set, bool /*outermost*/) {
    resolve_keeping_name(set.target);
    resolve(set.value);
  }

  void resolve_command(Call& call, bool /*outermost*/) {
    resolve_keeping_name(call.callee);
    for (Expr*& argument : call.arguments) resolve(argument);
  }

  template <typename Statement>
  void resolve_command(Statement& statement, bool /*outermost*/) {
    static_assert(!has_part<Statement, Binding>, "say above where the name that it binds is seen");
    resolve_children(statement);
  }

  // May replace the expression, once it is known that a name in it means a primitive.
  void resolve(Expr*& expression) {
    if (expression->kind == Name::tag) {
      expression = resolve_name(downcast<Name>(*expression));
      return;
    }
    if (expression->kind == Application::tag) {
      expression = recognise_primitive(downcast<Application>(*expression));
    }
    if (expression->kind == Adr::tag) {
      Expr*& target = downcast<Adr>(*expression).target;
      resolve_keeping_name(target);
      const auto* name = as<Name>(*target);
      if (Binding* binding = name ? find(name->text) : nullptr) binding->address_taken = true;
      return;
    }
    resolve_children(*expression);
  }

  // After SET, CALL and `adr` the grammar wants a name, so there `true` does not become a Boolean.
  void resolve_keeping_name(Expr*& expression) {
    if (expression->kind == Name::tag) {
      resolve_name(downcast<Name>(*expression));
    } else {
      resolve(expression);
    }
  }

  template <typename N>
  void resolve_children(N& node) {
    for_each_child(node, [this](auto& child) {
      if constexpr (requires { this->resolve(child); }) this->resolve(child);
    });
  }

  Expr* resolve_name(Name& name) {
    if (Binding* binding = find(name.text)) {
      name.binding = binding;
      name.place = place_of(*binding, frames_.size() - 1);
    } else if (name.text == "true" || name.text == "false") {
      auto* boolean = program_.make<Boolean>(name.range);
      boolean->value = name.text == "true";
      return boolean;
    } else if (const PrimitiveInfo* primitive = find_primitive(name.text)) {
      name.expansion = expand(*primitive, name);
    }
    return &name;
  }

  Expr* recognise_primitive(Application& application) {
    const auto* head = as<Name>(*application.callee);
    const PrimitiveInfo* primitive =
        head && !find(head->text) ? find_primitive(head->text) : nullptr;
    if (primitive == nullptr || primitive->arity != application.arguments.size()) {
      return &application;
    }
    return make_primitive(*primitive, *head, application.arguments, application.range);
  }

  Primitive* make_primitive(const PrimitiveInfo& primitive, const Name& head,
                            const std::vector<Expr*>& operands, Range range) {
    auto* node = program_.make<Primitive>(range);
    node->op = primitive.op;
    node->head = &head;
    node->left = operands[0];
    if (primitive.arity == 2) node->right = operands[1];
    return node;
  }

  // The abstraction that a primitive stands for. All of it is placed where the name is.
  const Abstraction* expand(const PrimitiveInfo& primitive, const Name& name) {
    auto* operand_type = program_.make<Type>(name.range);
    operand_type->kind = primitive.operand;
    auto* function = program_.make<Function>(name.range);
    std::vector<Expr*> operands;
    for (std::size_t i = 0; i < primitive.arity; ++i) {
      auto* parameter = program_.make<Binding>(name.range);
      auto* use = program_.make<Name>(name.range);
      parameter->kind = Binding::Kind::Parameter;
      parameter->type = operand_type;
      parameter->name = use->text = i == 0 ? "x" : "y";
      function->parameters.push_back(parameter);
      operands.push_back(use);
    }
    function->expression = make_primitive(primitive, name, operands, name.range);
    resolve(function);
    auto* abstraction = program_.make<Abstraction>(name.range);
    abstraction->function = function;
    return abstraction;
  }

  // Where the function at `depth` finds the binding. Every function between it and the owner
  // captures the binding too, to hand it down.
  Place place_of(Binding& binding, std::size_t depth) {
    OpenFrame& frame = frames_[depth];
    if (binding.owner == frame.function) return {Place::Kind::Local, binding.slot};
    if (binding.global) return {Place::Kind::Global, binding.slot};
    std::vector<Capture>& captures = frame.function->captures;
    const auto [known, is_new] = frame.capture_index.try_emplace(&binding, captures.size());
    if (is_new) {
      binding.captured = true;
      captures.push_back({&binding, place_of(binding, depth - 1)});
    }
    return {Place::Kind::Captured, known->second};
  }

  void allocate(Binding* binding, bool global) {
    OpenFrame& frame = frames_.back();
    binding->owner = frame.function;
    binding->global = global;
    binding->slot = frame.next_slot++;
    frame.function->frame_size = std::max(frame.function->frame_size, frame.next_slot);
  }

  void bring_into_scope(Binding* binding) {
    std::vector<Binding*>& homonyms = in_scope_[binding->name];
    homonyms.push_back(binding);
    declared_.push_back(&homonyms);
  }

  void declare(Binding* binding, bool global = false) {
    allocate(binding, global);
    bring_into_scope(binding);
  }

  void leave_scope(std::size_t outer) {
    for (; declared_.size() > outer; declared_.pop_back()) declared_.back()->pop_back();
  }

  Binding* find(std::string_view name) const {
    const auto found = in_scope_.find(name);
    return found == in_scope_.end() || found->second.empty() ? nullptr : found->second.back();
  }

  Program& program_;
  std::vector<OpenFrame> frames_;
  std::unordered_map<std::string_view, std::vector<Binding*>> in_scope_;  // innermost last
  std::vector<std::vector<Binding*>*> declared_;                          // in order, to undo
};

}  // namespace

void resolve_names(Program& program) { Resolver(program).resolve(program.main); }

}  // namespace aps
