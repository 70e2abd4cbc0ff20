// aps run FILE
#include "course/run/run.h"
#include "codegen/runtime/host.h"
#include "driver/commands/commands.h"
#include "driver/session.h"
#include "interp/variants.h"

namespace aps::driver {
namespace {

class RunCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", file_, "The program, or - for standard input");
    arguments.choice("--engine", engine_,
                     {{"interp", Engine::Interp}, {"jit", Engine::Jit}, {"rules", Engine::Rules}},
                     "The evaluator (default), native code, or the rules in Prolog");
    declare_variants(arguments, variant_names_);
    arguments.choice("-O", optimisation_,
                     {{"0", codegen::Optimisation::O0}, {"2", codegen::Optimisation::O2}},
                     "How much the JIT optimises (default 2)");
    settings_.declare(arguments);
  }

  Exit run() override {
    if (!variant_names_.empty() && engine_.value_or(Engine::Rules) != Engine::Rules) {
      throw UsageError("--with changes the rules, so it needs --engine rules");
    }
    Session session(settings_);
    const run::Semantics semantics{.engine = engine_.value_or(Engine::Interp),
                                   .dialect = settings_.dialect,
                                   .variants = interp::load_variants(variant_names_)};
    return session.with_file(file_, [&] {
      const CheckedProgram program = session.check(Session::Warnings::Hide, semantics.variants);
      const std::optional<Diagnostic> error =
          run::run_on_engine(program, semantics, settings_.memory_bytes(), optimisation_);
      runtime::flush_output();
      return error ? session.report(Failure(*error)) : Exit::Success;
    });
  }

 private:
  using Engine = run::Engine;

  std::string file_;
  std::optional<Engine> engine_;
  std::vector<std::string> variant_names_;
  codegen::Optimisation optimisation_ = codegen::Optimisation::O2;
  Settings settings_;
};

}  // namespace

const CommandInfo run_command{"run", "Check a program, then run it",
                              "aps run queens.aps --engine jit", make_subcommand<RunCommand>};

}  // namespace aps::driver
