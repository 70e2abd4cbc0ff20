// `aps build`: a program as IR, assembly, an object or an executable.
#include "codegen/codegen.h"
#include "codegen/compile.h"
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
  Backend backend(options.optimisation);
  Unit unit;
  compile(program, Reporting::ByText, backend, unit);
  make_standalone(unit, *program.program().source, options);
  const std::string code = backend.emit(*unit.module, options.artefact);
  switch (options.artefact) {
    case Artefact::LlvmIr: return linking_advice(";", "clang program.ll") + code;
    case Artefact::Assembly: return linking_advice("#", "cc program.s") + code;
    case Artefact::Object:
    case Artefact::Executable: break;
  }
  return link_with_runtime(code, options.artefact);
}

}  // namespace

void build(const CheckedProgram& program, const BuildOptions& options) {
  const Permissions permissions =
      options.artefact == Artefact::Executable ? Permissions::Executable : Permissions::Plain;
  replace_file(options.output, contents_of(program, options), permissions);
}

}  // namespace aps::codegen
