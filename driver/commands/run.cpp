// aps run FILE
#include "codegen/codegen.h"
#include "codegen/runtime/host.h"
#include "driver/commands/commands.h"
#include "driver/session.h"
#include "interp/evaluate.h"

namespace aps::driver {
namespace {

class RunCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", file_, "The program, or - for standard input");
    arguments.choice("--engine", engine_, {{"interp", Engine::Interp}, {"jit", Engine::Jit}},
                     "The evaluator (default), or native code compiled in memory");
    arguments.choice("-O", optimisation_,
                     {{"0", codegen::Optimisation::O0}, {"2", codegen::Optimisation::O2}},
                     "How much the JIT optimises (default 2)");
    settings_.declare(arguments);
  }

  Exit run() override {
    Session session(settings_);
    return session.with_file(file_, [&] {
      const std::optional<Diagnostic> error = execute(session.check());
      runtime::flush_output();
      return error ? session.report(Failure(*error)) : Exit::Success;
    });
  }

 private:
  enum class Engine : std::uint8_t { Interp, Jit };

  std::optional<Diagnostic> execute(const CheckedProgram& program) const {
    if (engine_ == Engine::Jit) {
      const std::optional<Fault> fault = codegen::run_jit(program, optimisation_);
      return fault ? std::optional(describe(*fault)) : std::nullopt;
    }
    runtime::start_collector();
    return interp::evaluate(program,
                            {runtime::echo, runtime::allocate, runtime::allocate_pointer_free});
  }

  std::string file_;
  Engine engine_ = Engine::Interp;
  codegen::Optimisation optimisation_ = codegen::Optimisation::O2;
  Settings settings_;
};

}  // namespace

const CommandInfo run_command{"run", "Check a program, then run it",
                              "aps run queens.aps --engine jit", make_subcommand<RunCommand>};

}  // namespace aps::driver
