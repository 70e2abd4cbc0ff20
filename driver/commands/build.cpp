// aps build FILE
#include <filesystem>

#include "codegen/codegen.h"
#include "driver/commands/commands.h"
#include "driver/session.h"

namespace aps::driver {
namespace {

using codegen::Artefact;
using codegen::Optimisation;

class BuildCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", file_, "The program, or - for standard input");
    arguments.option("-o,--output", "OUT", options_.output,
                     "Where to write (default: FILE's name, in this folder); - prints asm or llvm");
    arguments.choice("--emit", options_.artefact,
                     {{"exe", Artefact::Executable},
                      {"obj", Artefact::Object},
                      {"asm", Artefact::Assembly},
                      {"llvm", Artefact::LlvmIr}},
                     "What to make (default exe)");
    arguments.choice("-O", options_.optimisation,
                     {{"0", Optimisation::O0}, {"2", Optimisation::O2}},
                     "How much to optimise (default 2)");
    settings_.declare(arguments);
  }

  Exit run() override {
    if (options_.output.empty()) options_.output = default_output();
    if (std::error_code absent; std::filesystem::equivalent(file_, options_.output, absent)) {
      throw UsageError("the output would replace the program itself; name another with -o");
    }
    // The limits are those of the built program, and not of the compiler.
    Settings compiling = settings_;
    options_.timeout_seconds = std::exchange(compiling.timeout_seconds, 0);
    options_.memory_limit = settings_.memory_bytes();
    compiling.memory_mib = std::max(compiling.memory_mib, Settings{}.memory_mib);

    Session session(compiling);
    return session.with_file(file_, [&] {
      codegen::build(session.check(Session::Warnings::Show), options_);
      return Exit::Success;
    });
  }

 private:
  std::string default_output() const {
    const std::string stem = file_ == "-" ? "a" : std::filesystem::path(file_).stem().string();
    switch (options_.artefact) {
      case Artefact::Executable: return file_ == "-" ? "a.out" : stem;
      case Artefact::Object: return stem + ".o";
      case Artefact::Assembly: return stem + ".s";
      case Artefact::LlvmIr: return stem + ".ll";
    }
    __builtin_unreachable();
  }

  std::string file_;
  codegen::BuildOptions options_;
  Settings settings_;
};

}  // namespace

const CommandInfo build_command{"build", "Compile a program to native code",
                                "aps build queens.aps -o queens", make_subcommand<BuildCommand>};

}  // namespace aps::driver
