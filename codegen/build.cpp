// `aps build`: a program as IR, assembly, an object or an executable.
#include "codegen/codegen.h"
#include "codegen/compile.h"
#include "codegen/fault_text.h"
#include "codegen/link.h"
#include "frontend/replace_file.h"

namespace aps::codegen {
namespace {

std::string linking_advice(const std::string& comment, const std::string& command) {
  return comment + " To run this, link it with the run-time library from aps's build folder:\n" +
         comment + "   " + command + " build/libaps-runtime.a -lgc\n" + comment +
         " The object from `aps build --emit obj` already holds both libraries.\n\n";
}

std::string contents_of(const CheckedProgram& program, const BuildOptions& options) {
  Lowering lowering(program, Reporting::ByText);
  const Source& source = *program.program().source;
  const FaultTexts texts(source, lowering.plan.has_skippable_operands);
  const auto code_of = [&](const Batch& batch) {
    return compile(lowering, batch, options.optimisation, options.artefact,
                   [&](Unit& unit) { make_standalone(unit, source, texts, options); });
  };
  switch (options.artefact) {
    case Artefact::LlvmIr:
      return linking_advice(";", "clang program.ll") + code_of(whole_program(lowering.plan));
    case Artefact::Assembly:
      return linking_advice("#", "cc program.s") + code_of(whole_program(lowering.plan));
    case Artefact::Object:
    case Artefact::Executable: break;
  }
  Linker linker;
  for (const Batch& batch : bounded_batches(lowering.plan)) linker.add_object(code_of(batch));
  return linker.link_with_runtime(options.artefact);
}

}  // namespace

void build(const CheckedProgram& program, const BuildOptions& options) {
  const Permissions permissions =
      options.artefact == Artefact::Executable ? Permissions::Executable : Permissions::Plain;
  replace_file(options.output, contents_of(program, options), permissions);
}

}  // namespace aps::codegen
