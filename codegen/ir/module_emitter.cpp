// Declares the functions and globals of a batch, and has each body emitted.
#include "codegen/ir/module_emitter.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/ValueHandle.h>

#include "codegen/ir/function_emitter.h"

namespace aps::codegen {

Unit::Unit()
    : context(std::make_unique<llvm::LLVMContext>()),
      module(std::make_unique<llvm::Module>("aps", *context)) {}

Unit::~Unit() = default;

void lower(Lowering& lowering, const Batch& batch, Unit& unit) {
  ModuleEmitter(lowering, batch, unit).emit();
}

ModuleEmitter::ModuleEmitter(Lowering& lowering, const Batch& batch, Unit& unit)
    : program_(lowering.program),
      plan_(lowering.plan),
      lowering_(lowering),
      batch_(batch),
      unit_(unit),
      context_(*unit.context),
      runtime_(*unit.module) {}

void ModuleEmitter::emit() {
  // No one reads the IR of the JIT, or of one batch among several.
  context_.setDiscardValueNames(lowering_.reporting == Reporting::ByIndex ||
                                !batch_.is_whole_program);
  unit_.module->setSourceFileName(program_.program().source->name());
  if (plan_.calls_in_skippable_operand) {
    skippable_flag_ = declare_global("aps_in_skippable_operand", value_type(Sort::Bool));
  }
  for (const auto& [function, piece, is_optimised] : batch_.routines) {
    llvm::Function& code = *(piece != nullptr ? code_of(*piece) : code_of(*function));
    if (!is_optimised) {
      code.addFnAttr(llvm::Attribute::NoInline);
      code.addFnAttr(llvm::Attribute::OptimizeNone);
    }
    FunctionEmitter emitter(*this, *function, code);
    if (piece != nullptr) {
      emitter.emit_piece(*piece);
    } else {
      emitter.emit_function();
    }
  }
  if (skippable_flag_ != nullptr && functions_.contains(&plan_.top_level())) {
    skippable_flag_->setInitializer(llvm::ConstantInt::getFalse(context_));
  }
}

// No C name has a dot, so that a program may call its functions `main` or `memset`. LLVM tells
// homonyms apart within a module; between modules, their nodes do.
std::string ModuleEmitter::symbol_for(std::string_view name, const Node& node) const {
  const std::string symbol = "aps." + std::string(name);
  return batch_.is_whole_program ? symbol : symbol + "." + std::to_string(node.id);
}

llvm::GlobalValue::LinkageTypes ModuleEmitter::linkage() const {
  return batch_.is_whole_program ? llvm::GlobalValue::InternalLinkage
                                 : llvm::GlobalValue::ExternalLinkage;
}

llvm::Function* ModuleEmitter::code_of(const FunctionPlan& planned) {
  llvm::Function*& code = functions_[&planned];
  if (code != nullptr) return code;
  if (&planned != &plan_.top_level()) return code = declare(planned);
  code = declare(program_symbol, llvm::FunctionType::get(result_type(Sort::Void), false));
  code->setLinkage(llvm::Function::ExternalLinkage);
  return code;
}

llvm::Function* ModuleEmitter::code_of(const Piece& piece) {
  llvm::Function*& code = pieces_[&piece];
  if (code != nullptr) return code;
  llvm::Type* pointer = llvm::PointerType::getUnqual(context_);
  const bool has_value = piece.expression != nullptr && !piece.is_tail;
  llvm::Type* result = has_value ? value_type(program_.sort_of(*piece.expression)) : pointer;
  code = declare(symbol_for(std::string(piece.owner->name) + ".piece", piece.first_node()),
                 llvm::FunctionType::get(result, {pointer, value_type(Sort::Int)}, false));
  code->getArg(0)->setName("frame");
  code->getArg(1)->setName("skippable");
  code->addParamAttr(0, llvm::Attribute::NoAlias);
  code->addFnAttr(llvm::Attribute::NoInline);
  return code;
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
  llvm::Function* function = declare(symbol_for(planned.name, *planned.function), type);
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

llvm::Function* ModuleEmitter::declare(const llvm::Twine& name, llvm::FunctionType* type) {
  auto* function = llvm::Function::Create(type, linkage(), name, *unit_.module);
  function->addFnAttr(llvm::Attribute::NoUnwind);
  // A large frame must not leap over the stack's guard.
  function->addFnAttr("probe-stack", "inline-asm");
  // The calls marked musttail are the only ones that take no stack. Were LLVM to find others, a
  // recursion that the evaluator stops could run for ever.
  function->addFnAttr("disable-tail-calls", "true");
  function->addFnAttr("tune-cpu", "generic");
  return function;
}

llvm::GlobalVariable* ModuleEmitter::declare_global(const llvm::Twine& name, llvm::Type* type) {
  return new llvm::GlobalVariable(*unit_.module, type, false, linkage(), nullptr, name);
}

llvm::GlobalVariable* ModuleEmitter::define_private(const llvm::Twine& name,
                                                    llvm::Constant* initial) {
  return new llvm::GlobalVariable(*unit_.module, initial->getType(), false,
                                  llvm::GlobalValue::InternalLinkage, initial, name);
}

llvm::GlobalVariable* ModuleEmitter::global_of(const Binding& binding) {
  llvm::GlobalVariable*& global = globals_[&binding];
  if (global == nullptr) {
    const Sort sort = sort_of_binding(binding);
    llvm::Type* type = binding.is_cell() ? cell_type(sort) : value_type(sort);
    global = declare_global(symbol_for(binding.name, binding), type);
  }
  return global;
}

llvm::GlobalVariable* ModuleEmitter::define_global_of(const Binding& binding) {
  llvm::GlobalVariable* global = global_of(binding);
  global->setInitializer(llvm::Constant::getNullValue(global->getValueType()));
  return global;
}

llvm::Constant* ModuleEmitter::constant_closure(const FunctionPlan& planned) {
  llvm::GlobalVariable*& closure = globals_[planned.function];
  if (closure == nullptr) {
    closure = define_private(code_of(planned)->getName() + ".closure", code_of(planned));
    closure->setConstant(true);
  }
  return closure;
}

llvm::Constant* ModuleEmitter::fault_site(Code code, const Expr& at) {
  if (lowering_.reporting == Reporting::ByIndex) {
    const std::size_t index = lowering_.faults.size();
    lowering_.faults.push_back({.code = code, .at = &at});
    return llvm::ConstantExpr::getIntToPtr(llvm::ConstantInt::get(value_type(Sort::Int), index),
                                           llvm::PointerType::getUnqual(context_));
  }
  auto* text = new llvm::GlobalVariable(*unit_.module, llvm::Type::getInt8Ty(context_), true,
                                        llvm::GlobalValue::ExternalLinkage, nullptr);
  if (batch_.is_whole_program) {
    const Position position = program_.program().source->position(at.range.begin);
    text->setName(llvm::Twine(name_of(code)) + "." + llvm::Twine(position.line) + "." +
                  llvm::Twine(position.column));
  }
  text->setDSOLocal(true);
  unit_.faults.push_back({.code = code, .at = &at});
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
  if (sort == Sort::Vector) return llvm::StructType::get(type, value_type(Sort::Int));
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
