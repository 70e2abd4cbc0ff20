// Declares every function and global of a program, then has each body emitted.
#include "codegen/ir/module_emitter.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/ValueHandle.h>

#include "codegen/ir/function_emitter.h"

namespace aps::codegen {
namespace {

// Optimising costs far more than linear time in the size of a function and the depth of its
// loops. Code beyond these bounds, which only a generator writes, is compiled as it stands.
constexpr std::size_t most_function_nodes = 2500;
constexpr std::size_t most_nested_loops = 24;
constexpr std::size_t most_program_nodes = 15'000;

// No C name has a dot, so that a program may call its functions `main` or `memset`.
std::string symbol_for(std::string_view name) { return "aps." + std::string(name); }

void leave_unoptimised(llvm::Function& function) {
  function.addFnAttr(llvm::Attribute::NoInline);
  function.addFnAttr(llvm::Attribute::OptimizeNone);
}

}  // namespace

Unit::Unit()
    : context(std::make_unique<llvm::LLVMContext>()),
      module(std::make_unique<llvm::Module>("aps", *context)) {}

Unit::~Unit() = default;

void lower(const CheckedProgram& program, Reporting reporting, Unit& unit) {
  ModuleEmitter(program, reporting, unit).emit();
}

ModuleEmitter::ModuleEmitter(const CheckedProgram& program, Reporting reporting, Unit& unit)
    : program_(program),
      plan_(plan_program(program)),
      reporting_(reporting),
      unit_(unit),
      context_(*unit.context),
      runtime_(*unit.module) {}

void ModuleEmitter::emit() {
  context_.setDiscardValueNames(reporting_ == Reporting::ByIndex);  // no one reads the JIT's IR
  unit_.module->setSourceFileName(program_.program().source->name());
  if (plan_.calls_in_skippable_operand) {
    skippable_flag_ = define_global("in_skippable_operand", llvm::ConstantInt::getFalse(context_));
  }
  for (const FunctionPlan& planned : plan_.functions) functions_[&planned] = declare(planned);
  for (const FunctionPlan& planned : plan_.functions) {
    FunctionEmitter(*this, *code_of(planned)).emit_function(planned);
  }
  emit_top_level();
}

void ModuleEmitter::emit_top_level() {
  auto* type = llvm::FunctionType::get(llvm::Type::getVoidTy(context_), false);
  const bool whole = plan_.parts.size() == 1;
  llvm::Function* entry = define(program_symbol, type, whole ? plan_.parts[0].extent : Extent{});
  entry->setLinkage(llvm::Function::ExternalLinkage);
  if (whole) {
    FunctionEmitter(*this, *entry).emit_part(plan_.parts[0]);
    return;
  }
  leave_unoptimised(*entry);
  llvm::IRBuilder<> builder(llvm::BasicBlock::Create(context_, "entry", entry));
  for (const Part& part : plan_.parts) {
    llvm::Function* code = define("aps_program.part", type, part.extent);
    // Code that runs once takes longer to optimise than to run.
    if (part.extent.loop_depth == 0) leave_unoptimised(*code);
    FunctionEmitter(*this, *code).emit_part(part);
    builder.CreateCall(code);
  }
  builder.CreateRetVoid();
}

llvm::Function* ModuleEmitter::declare(const FunctionPlan& planned) {
  std::vector<const Binding*> passed(planned.function->parameters.begin(),
                                     planned.function->parameters.end());
  if (planned.shape == Shape::Lifted) llvm::append_range(passed, planned.free_names);
  std::vector<llvm::Type*> types;
  types.reserve(passed.size() + 1);
  for (const Binding* binding : passed) types.push_back(binding_type(*binding));
  if (planned.takes_closure()) types.push_back(value_type(Sort::Function));

  auto* type = llvm::FunctionType::get(result_type(planned.result), types, false);
  llvm::Function* function = define(symbol_for(planned.name), type, planned.extent);
  // Under tailcc the callee pops its arguments, so a tail call may have any number of them.
  const bool may_be_in_tail_call = planned.escapes || planned.in_tail_call;
  function->setCallingConv(may_be_in_tail_call ? llvm::CallingConv::Tail : llvm::CallingConv::Fast);
  for (const auto [binding, argument] : llvm::zip(passed, function->args())) {
    argument.setName(binding->name);
    // Its length may then be read early, outside a loop.
    if (!binding->is_cell() && sort_of_binding(*binding) == Sort::Vector) {
      argument.addAttr(llvm::Attribute::getWithDereferenceableBytes(context_, 8));
      argument.addAttr(llvm::Attribute::getWithAlignment(context_, llvm::Align(8)));
    }
  }
  if (planned.takes_closure()) function->getArg(passed.size())->setName("closure");
  return function;
}

llvm::Function* ModuleEmitter::define(const llvm::Twine& name, llvm::FunctionType* type,
                                      const Extent& extent) {
  auto* function =
      llvm::Function::Create(type, llvm::Function::InternalLinkage, name, *unit_.module);
  function->addFnAttr(llvm::Attribute::NoUnwind);
  // A large frame must not leap over the stack's guard.
  function->addFnAttr("probe-stack", "inline-asm");
  // The calls marked musttail are the only ones that take no stack. Were LLVM to find others, a
  // recursion that the evaluator stops could run for ever.
  function->addFnAttr("disable-tail-calls", "true");
  function->addFnAttr("tune-cpu", "generic");
  if (extent.nodes > most_function_nodes || extent.loop_depth > most_nested_loops ||
      plan_.total_nodes > most_program_nodes) {
    leave_unoptimised(*function);
    unit_.is_huge = true;
  }
  return function;
}

llvm::GlobalVariable* ModuleEmitter::define_global(const llvm::Twine& name,
                                                   llvm::Constant* initial) {
  return new llvm::GlobalVariable(*unit_.module, initial->getType(), false,
                                  llvm::GlobalValue::InternalLinkage, initial, name);
}

llvm::GlobalVariable* ModuleEmitter::global_of(const Binding& binding) {
  llvm::GlobalVariable*& global = globals_[&binding];
  if (global == nullptr) {
    const Sort sort = sort_of_binding(binding);
    llvm::Type* type = binding.is_cell() ? cell_type(sort) : value_type(sort);
    global = define_global(symbol_for(binding.name), llvm::Constant::getNullValue(type));
  }
  return global;
}

llvm::Constant* ModuleEmitter::constant_closure(const FunctionPlan& planned) {
  llvm::GlobalVariable*& closure = globals_[planned.function];
  if (closure == nullptr) {
    closure = define_global(code_of(planned)->getName() + ".closure", code_of(planned));
    closure->setConstant(true);
  }
  return closure;
}

llvm::Constant* ModuleEmitter::fault_site(Code code, const Expr& at) {
  const std::size_t index = unit_.faults.size();
  unit_.faults.push_back({.code = code, .at = &at});
  if (reporting_ == Reporting::ByIndex) {
    return llvm::ConstantExpr::getIntToPtr(llvm::ConstantInt::get(value_type(Sort::Int), index),
                                           llvm::PointerType::getUnqual(context_));
  }
  const Position position = program_.program().source->position(at.range.begin);
  auto* text =
      new llvm::GlobalVariable(*unit_.module, llvm::Type::getInt8Ty(context_), true,
                               llvm::GlobalValue::ExternalLinkage, nullptr,
                               llvm::Twine(name_of(code)) + "." + llvm::Twine(position.line) + "." +
                                   llvm::Twine(position.column));
  unit_.fault_texts.emplace_back(text);
  return text;
}

std::uint64_t ModuleEmitter::size_of(llvm::Type* type) const {
  return unit_.module->getDataLayout().getTypeAllocSize(type);
}

// No value of an open sort is ever made, so any type will do for it.
llvm::Type* ModuleEmitter::value_type(Sort sort) const {
  if (holds_pointer(sort)) return llvm::PointerType::getUnqual(context_);
  return llvm::Type::getIntNTy(context_, sort == Sort::Bool || sort == Sort::Void ? 1 : 64);
}

llvm::Type* ModuleEmitter::result_type(Sort sort) const {
  return sort == Sort::Void ? llvm::Type::getVoidTy(context_) : value_type(sort);
}

llvm::Type* ModuleEmitter::cell_type(Sort sort) const {
  llvm::Type* type = value_type(sort);
  return type->isIntegerTy(1) ? llvm::Type::getInt8Ty(context_) : type;
}

llvm::Type* ModuleEmitter::binding_type(const Binding& binding) const {
  if (binding.is_cell()) return llvm::PointerType::getUnqual(context_);
  return value_type(sort_of_binding(binding));
}

llvm::StructType* ModuleEmitter::closure_type(const FunctionPlan& planned) const {
  std::vector<llvm::Type*> fields{llvm::PointerType::getUnqual(context_)};
  for (const Binding* binding : planned.free_names) fields.push_back(binding_type(*binding));
  return llvm::StructType::get(context_, fields);
}

llvm::MDNode* ModuleEmitter::cell_tag(Sort sort) const {
  switch (sort) {
    case Sort::Open:
    case Sort::Int: return alias_tag("int cell");
    case Sort::Bool: return alias_tag("bool cell");
    case Sort::Void: return alias_tag("void cell");
    case Sort::Vector: return alias_tag("vector cell");
    case Sort::Function: return alias_tag("function cell");
  }
  llvm_unreachable("every sort has a tag");
}

llvm::MDNode* ModuleEmitter::alias_tag(llvm::StringRef name) const {
  llvm::MDBuilder metadata(context_);
  llvm::MDNode* type = metadata.createTBAAScalarTypeNode(name, metadata.createTBAARoot("APS"));
  return metadata.createTBAAStructTagNode(type, type, 0);
}

}  // namespace aps::codegen
