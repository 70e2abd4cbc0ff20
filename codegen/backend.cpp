// Optimising a module, turning it into machine code, and loading that code with ORC.
#include "codegen/backend.h"

#include <llvm/ExecutionEngine/Orc/Core.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>

#include <stdexcept>
#include <vector>

#include "codegen/ir/bound_inlining.h"
#include "codegen/ir/find_remainders.h"
#include "codegen/ir/unroll_recursion.h"
#include "codegen/llvm_start.h"
#include "codegen/runtime/host.h"

namespace aps::codegen {
namespace {

namespace orc = llvm::orc;

void require(llvm::Error error) {
  if (error) throw std::logic_error("LLVM: " + llvm::toString(std::move(error)));
}

template <typename T>
T require(llvm::Expected<T> outcome) {
  require(outcome.takeError());
  return std::move(*outcome);
}

bool is_writable(const llvm::jitlink::Section& section) {
  return (orc::toSysMemoryProtectionFlags(section.getMemProt()) & llvm::sys::Memory::MF_WRITE) != 0;
}

// The collector finds the globals of an executable by itself, but not those of loaded code.
class GlobalRoots : public orc::ObjectLinkingLayer::Plugin {
 public:
  void modifyPassConfig(orc::MaterializationResponsibility& /*responsibility*/,
                        llvm::jitlink::LinkGraph& /*graph*/,
                        llvm::jitlink::PassConfiguration& passes) override {
    passes.PostAllocationPasses.emplace_back([this](llvm::jitlink::LinkGraph& graph) {
      for (const llvm::jitlink::Section& section : graph.sections()) {
        const llvm::jitlink::SectionRange range(section);
        if (range.empty() || !is_writable(section)) continue;
        roots_.emplace_back(range.getStart().toPtr<void*>(), range.getEnd().toPtr<void*>());
        runtime::add_roots(roots_.back().first, roots_.back().second);
      }
      return llvm::Error::success();
    });
  }

  llvm::Error notifyRemovingResources(orc::JITDylib& /*library*/,
                                      orc::ResourceKey /*key*/) override {
    for (const auto& [begin, end] : roots_) runtime::remove_roots(begin, end);
    roots_.clear();
    return llvm::Error::success();
  }

  llvm::Error notifyFailed(orc::MaterializationResponsibility& /*responsibility*/) override {
    return llvm::Error::success();
  }

  void notifyTransferringResources(orc::JITDylib& /*library*/, orc::ResourceKey /*to*/,
                                   orc::ResourceKey /*from*/) override {}

 private:
  std::vector<std::pair<void*, void*>> roots_;
};

// A session on this thread alone, which ends before its layer does.
struct JitSession {
  orc::ExecutionSession session{require(orc::SelfExecutorProcessControl::Create(
      nullptr, std::make_unique<orc::InPlaceTaskDispatcher>()))};
  orc::ObjectLinkingLayer layer{session};

  ~JitSession() { llvm::consumeError(session.endSession()); }
};

}  // namespace

Backend::Backend(Optimisation optimisation) : optimisation_(optimisation) {
  start_llvm();
  [[maybe_unused]] static const bool handles_failed_malloc = [] {
    llvm::install_bad_alloc_error_handler(
        [](void*, const char*, bool) { runtime::stop(runtime::Stop::MemoryLimit); });
    return true;
  }();
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  const std::string triple = llvm::sys::getProcessTriple();
  std::string error;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(triple, error);
  if (target == nullptr) throw std::logic_error("LLVM: " + error);

  llvm::TargetOptions options;
  options.MCOptions.AsmVerbose = true;
  // The baseline processor, as for a C compiler: a built program runs on other machines too.
  const char* processor = llvm::Triple(triple).isX86() ? "x86-64" : "generic";
  machine_.reset(target->createTargetMachine(triple, processor, "", options, llvm::Reloc::PIC_));
  if (optimisation == Optimisation::O0) machine_->setOptLevel(llvm::CodeGenOptLevel::None);
}

Backend::~Backend() = default;

void Backend::set_target(llvm::Module& module) const {
  module.setTargetTriple(machine_->getTargetTriple().str());
  module.setDataLayout(machine_->createDataLayout());
}

void Backend::optimise(llvm::Module& module) const {
  std::string complaints;
  llvm::raw_string_ostream complaints_stream(complaints);
  if (llvm::verifyModule(module, &complaints_stream)) throw std::logic_error("LLVM: " + complaints);
  const auto is_optimisable = [](const llvm::Function& function) {
    return !function.isDeclaration() && !function.hasOptNone();
  };
  if (optimisation_ == Optimisation::O0 || llvm::none_of(module, is_optimisable)) return;
  find_remainders(module);
  bound_inlining(module);
  unroll_recursion(module);

  // The pass manager honours `optnone` only if it is asked to.
  llvm::PassInstrumentationCallbacks callbacks;
  callbacks.registerShouldRunOptionalPassCallback([](llvm::StringRef /*pass*/, llvm::Any unit) {
    const llvm::Function* function = nullptr;
    if (const auto* itself = llvm::any_cast<const llvm::Function*>(&unit)) function = *itself;
    if (const auto* loop = llvm::any_cast<const llvm::Loop*>(&unit)) {
      function = (*loop)->getHeader()->getParent();
    }
    return function == nullptr || !function->hasOptNone();
  });

  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager call_graph;
  llvm::ModuleAnalysisManager modules;
  llvm::PassBuilder passes(machine_.get(), llvm::PipelineTuningOptions(), std::nullopt, &callbacks);
  passes.registerModuleAnalyses(modules);
  passes.registerCGSCCAnalyses(call_graph);
  passes.registerFunctionAnalyses(functions);
  passes.registerLoopAnalyses(loops);
  passes.crossRegisterProxies(loops, functions, call_graph, modules);
  passes.buildPerModuleDefaultPipeline(llvm::OptimizationLevel::O2).run(module, modules);
}

std::string Backend::emit(llvm::Module& module, Artefact artefact) const {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  if (artefact == Artefact::LlvmIr) {
    module.print(stream, nullptr);
    return std::string(bytes);
  }
  const auto format = artefact == Artefact::Assembly ? llvm::CodeGenFileType::AssemblyFile
                                                     : llvm::CodeGenFileType::ObjectFile;
  llvm::legacy::PassManager passes;
  if (machine_->addPassesToEmitFile(passes, stream, nullptr, format)) {
    throw std::logic_error("LLVM: this machine has no code generator");
  }
  passes.run(module);
  return std::string(bytes);
}

void load_objects(std::span<const std::string> objects, std::span<const HostSymbol> imports,
                  const char* entry, const std::function<void(void (*)())>& use) {
  JitSession jit;
  jit.layer.addPlugin(std::make_unique<GlobalRoots>());
  orc::JITDylib& library = jit.session.createBareJITDylib("program");

  orc::SymbolMap symbols;
  for (const HostSymbol& symbol : imports) {
    symbols[jit.session.intern(symbol.name)] = {orc::ExecutorAddr::fromPtr(symbol.address),
                                                llvm::JITSymbolFlags::Exported};
  }
  require(library.define(orc::absoluteSymbols(std::move(symbols))));
  for (const std::string& object : objects) {
    require(jit.layer.add(library, llvm::MemoryBuffer::getMemBuffer(object)));
  }
  use(require(jit.session.lookup({&library}, entry)).getAddress().toPtr<void (*)()>());
}

}  // namespace aps::codegen
