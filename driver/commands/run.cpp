// aps run FILE
#include "codegen/codegen.h"
#include "codegen/runtime/host.h"
#include "driver/commands/commands.h"
#include "driver/session.h"
#include "interp/evaluate.h"
#include "interp/rule_engine.h"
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
    variants_ = interp::load_variants(variant_names_);
    return session.with_file(file_, [&] {
      const std::optional<Diagnostic> error =
          execute(session.check(Session::Warnings::Hide, variants_));
      runtime::flush_output();
      return error ? session.report(Failure(*error)) : Exit::Success;
    });
  }

 private:
  enum class Engine : std::uint8_t { Interp, Jit, Rules };

  std::optional<Diagnostic> execute(const CheckedProgram& program) const {
    if (engine_ == Engine::Rules || !variants_.empty()) {
      return interp::evaluate_by_rules(
          program.program(), variants_,
          {.echo = runtime::echo, .memory_limit = settings_.memory_bytes()});
    }
    if (engine_ == Engine::Jit) {
      const std::optional<Fault> fault = codegen::run_jit(program, optimisation_);
      return fault ? std::optional(describe(*fault)) : std::nullopt;
    }
    runtime::start_collector();
    return interp::evaluate(program,
                            {runtime::echo, runtime::allocate, runtime::allocate_pointer_free});
  }

  std::string file_;
  std::optional<Engine> engine_;
  std::vector<std::string> variant_names_;
  Variants variants_;
  codegen::Optimisation optimisation_ = codegen::Optimisation::O2;
  Settings settings_;
};

}  // namespace

const CommandInfo run_command{"run", "Check a program, then run it",
                              "aps run queens.aps --engine jit", make_subcommand<RunCommand>};

}  // namespace aps::driver
