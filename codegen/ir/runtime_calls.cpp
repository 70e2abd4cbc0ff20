// The attributes here tell the optimiser that no call into the library changes a cell.
#include "codegen/ir/runtime_calls.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/Support/ModRef.h>

#include <array>

namespace aps::codegen {

using llvm::Attribute;

RuntimeCalls::RuntimeCalls(llvm::Module& module)
    : module_(module),
      void_(llvm::Type::getVoidTy(module.getContext())),
      bool_(llvm::Type::getInt1Ty(module.getContext())),
      word_(llvm::Type::getInt64Ty(module.getContext())),
      pointer_(llvm::PointerType::getUnqual(module.getContext())) {}

template <typename Describe>
llvm::Function* RuntimeCalls::declare(llvm::StringRef name, llvm::Type* result,
                                      llvm::ArrayRef<llvm::Type*> parameters, Describe describe) {
  if (llvm::Function* declared = module_.getFunction(name)) return declared;
  auto* function = llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                                          llvm::Function::ExternalLinkage, name, module_);
  function->setOnlyAccessesInaccessibleMemory();
  for (const auto kind : {Attribute::NoUnwind, Attribute::NoCallback, Attribute::NoSync}) {
    function->addFnAttr(kind);
  }
  // C passes a bool widened to a byte.
  for (llvm::Argument& parameter : function->args()) {
    if (parameter.getType() == bool_) parameter.addAttr(Attribute::ZExt);
  }
  describe(*function);
  return function;
}

llvm::Function* RuntimeCalls::echo() {
  return declare("aps_echo", void_, {word_}, [](llvm::Function& /*function*/) {});
}

// Known to LLVM as an allocator, so that a closure or a cell that does not escape is never made.
llvm::Function* RuntimeCalls::allocate(bool holds_pointers) {
  const char* name = holds_pointers ? "aps_allocate" : "aps_allocate_pointer_free";
  return declare(name, pointer_, {word_}, [](llvm::Function& function) {
    llvm::AttrBuilder attributes(function.getContext());
    attributes.addAllocKindAttr(llvm::AllocFnKind::Alloc | llvm::AllocFnKind::Zeroed)
        .addAllocSizeAttr(0, std::nullopt)
        .addAttribute("alloc-family", "aps")
        .addAttribute(Attribute::WillReturn);
    function.addFnAttrs(attributes);
    function.addRetAttr(Attribute::NoAlias);
    function.addRetAttr(Attribute::NonNull);
  });
}

// Not known as an allocator: an absurd length must stop the program even if the vector is unused.
llvm::Function* RuntimeCalls::new_vector() {
  return declare("aps_new_vector", pointer_, {word_, word_, bool_}, [](llvm::Function& function) {
    function.addRetAttr(Attribute::NoAlias);
    function.addRetAttr(
        Attribute::getWithDereferenceableBytes(function.getContext(), sizeof(std::int64_t)));
    function.addRetAttr(Attribute::getWithAlignment(function.getContext(), llvm::Align(8)));
  });
}

llvm::Function* RuntimeCalls::note_store() {
  return declare("aps_note_store", void_, {pointer_, word_}, [](llvm::Function& function) {
    function.addFnAttr(Attribute::Cold);
    function.addFnAttr(Attribute::WillReturn);
    function.addParamAttr(0, Attribute::NoCapture);
  });
}

llvm::Function* RuntimeCalls::is_unset() {
  return declare("aps_is_unset", bool_, {pointer_, word_}, [](llvm::Function& function) {
    function.setOnlyReadsMemory();
    function.addFnAttr(Attribute::Cold);
    function.addFnAttr(Attribute::WillReturn);
    function.addParamAttr(0, Attribute::NoCapture);
  });
}

llvm::Function* RuntimeCalls::fail() {
  return declare("aps_fail", void_, {pointer_, word_, word_, bool_}, [](llvm::Function& function) {
    function.setMemoryEffects(llvm::MemoryEffects::inaccessibleMemOnly() |
                              llvm::MemoryEffects::argMemOnly(llvm::ModRefInfo::Ref));
    function.addFnAttr(Attribute::Cold);
    function.addFnAttr(Attribute::NoReturn);
  });
}

llvm::BasicBlock* RuntimeCalls::start_definition(llvm::Function& function) {
  function.setLinkage(llvm::Function::InternalLinkage);
  function.addFnAttr(Attribute::NoInline);
  function.addFnAttr(Attribute::OptimizeNone);
  function.setMemoryEffects(fail()->getMemoryEffects());
  return llvm::BasicBlock::Create(function.getContext(), "entry", &function);
}

// Its booleans are whole words: LLVM's quick instruction selector cannot pass an i1.
llvm::Function* RuntimeCalls::fail_if() {
  const std::array parameters{word_, pointer_, word_, word_, word_};
  return declare("aps_fail_if", void_, parameters, [this](llvm::Function& function) {
    llvm::IRBuilder<> builder(start_definition(function));
    auto* failed = llvm::BasicBlock::Create(function.getContext(), "failed", &function);
    auto* passed = llvm::BasicBlock::Create(function.getContext(), "ok", &function);
    builder.CreateCondBr(builder.CreateIsNotNull(function.getArg(0)), failed, passed);
    builder.SetInsertPoint(failed);
    builder.CreateCall(fail(), {function.getArg(1), function.getArg(2), function.getArg(3),
                                builder.CreateIsNotNull(function.getArg(4))});
    builder.CreateUnreachable();
    builder.SetInsertPoint(passed);
    builder.CreateRetVoid();
  });
}

llvm::Function* RuntimeCalls::checked(llvm::Intrinsic::ID operation, llvm::StringRef name) {
  const std::array parameters{pointer_, word_, word_, word_};
  return declare(("aps_checked_" + name).str(), word_, parameters, [&](llvm::Function& function) {
    llvm::IRBuilder<> builder(start_definition(function));
    llvm::Value* left = function.getArg(1);
    llvm::Value* right = function.getArg(2);
    llvm::Value* outcome = builder.CreateBinaryIntrinsic(operation, left, right);
    llvm::Value* overflows = builder.CreateZExt(builder.CreateExtractValue(outcome, 1), word_);
    builder.CreateCall(fail_if(), {overflows, function.getArg(0), left, right, function.getArg(3)});
    builder.CreateRet(builder.CreateExtractValue(outcome, 0));
  });
}

}  // namespace aps::codegen
