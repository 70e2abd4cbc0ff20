// What a program needs in order to run without aps: a `main`, and the text of its diagnostics.
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/ValueHandle.h>

#include "codegen/fault_text.h"
#include "codegen/ir/lower.h"
#include "frontend/render.h"
#include "frontend/stops.h"

namespace aps::codegen {
namespace {

llvm::GlobalVariable* define_constant(llvm::Module& module, llvm::Constant* value,
                                      const llvm::Twine& name) {
  return new llvm::GlobalVariable(module, value->getType(), true, llvm::GlobalValue::PrivateLinkage,
                                  value, name);
}

llvm::GlobalVariable* define_text(llvm::Module& module, llvm::StringRef text,
                                  const llvm::Twine& name) {
  llvm::GlobalVariable* global =
      define_constant(module, llvm::ConstantDataArray::getString(module.getContext(), text), name);
  global->setAlignment(llvm::Align(1));
  return global;
}

void define_fault_texts(Unit& unit, const FaultTexts& texts) {
  for (const auto [fault, handle] : llvm::zip(unit.faults, unit.fault_texts)) {
    auto* declared = llvm::cast_or_null<llvm::GlobalVariable>(handle);
    if (declared == nullptr) continue;
    if (!declared->use_empty()) {
      llvm::GlobalVariable* defined = define_text(*unit.module, texts.of(fault), "");
      defined->takeName(declared);
      declared->replaceAllUsesWith(defined);
    }
    declared->eraseFromParent();
  }
}

// A runtime::StopMessages.
llvm::Constant* define_stop_messages(llvm::Module& module, const Source& source,
                                     const BuildOptions& options) {
  const auto text = [&](const Diagnostic& stop) {
    return define_text(module, render_text(stop, source, /*colour=*/false), "stop");
  };
  llvm::Constant* fields = llvm::ConstantStruct::getAnon({
      text(recursion_limit_reached()),
      text(memory_limit_reached(options.memory_limit)),
      text(time_limit_reached(options.timeout_seconds)),
      text(output_not_written()),
      text(internal_error()),
  });
  return define_constant(module, fields, "stop_messages");
}

void define_main(llvm::Module& module, const Source& source, const BuildOptions& options) {
  llvm::IRBuilder<> builder(module.getContext());
  llvm::Type* status = builder.getInt32Ty();
  auto* main = llvm::Function::Create(llvm::FunctionType::get(status, false),
                                      llvm::Function::ExternalLinkage, "main", module);
  builder.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "entry", main));
  const llvm::FunctionCallee start =
      module.getOrInsertFunction("aps_main", status, builder.getPtrTy(), builder.getPtrTy(),
                                 builder.getInt64Ty(), builder.getDoubleTy());
  builder.CreateRet(builder.CreateCall(
      start,
      {module.getFunction(program_symbol), define_stop_messages(module, source, options),
       builder.getInt64(options.memory_limit),
       llvm::ConstantFP::get(builder.getDoubleTy(), options.timeout_seconds)},
      "status"));
}

}  // namespace

void make_standalone(Unit& unit, const Source& source, const FaultTexts& texts,
                     const BuildOptions& options) {
  define_fault_texts(unit, texts);
  if (unit.module->getFunction(program_symbol) != nullptr)
    define_main(*unit.module, source, options);
}

}  // namespace aps::codegen
