#include "interp/rule_engine.h"

#include <fmt/core.h>

#include <ranges>
#include <vector>

#include "embedded/interp_rules.h"
#include "frontend/fault.h"
#include "frontend/stops.h"
#include "interp/stuck.h"
#include "typer/term.h"

namespace aps::interp {
namespace {

using prolog::Term;

std::string_view rule_file(std::string_view name) {
  return embedded::find(embedded::interp_rules(), name).value();
}

class RuleRun {
 public:
  RuleRun(const Program& program, const Variants& variants, const RuleHost& host)
      : program_(program), variants_(variants), host_(host), engine_(host.memory_limit) {}

  std::optional<Diagnostic> run() {
    try {
      load();
      const Term output = engine_.variable();
      engine_.solve(engine_.compound("run_until_stuck", {to_term(program_, engine_), output}));
      if (!error_) take_output(output);
    } catch (const prolog::Interrupted&) {
      error_ = Diagnostic{.code = Code::TimeLimit,
                          .message = fmt::format("still running after {} rules", steps_)};
    } catch (const prolog::Halt&) {
      throw variant_failure("halt");
    } catch (const prolog::Error& error) {
      if (error.kind() != prolog::Error::Kind::Resource) {
        if (variants_.empty()) throw;
        throw variant_failure(error.what());
      }
      error_ = memory_limit_reached(host_.memory_limit);
    }
    for (const std::int64_t number : held_output_) host_.echo(number);
    return error_;
  }

  std::uint64_t steps() const { return steps_; }

 private:
  void load() {
    using Arguments = std::span<const Term>;
    engine_.forbid_side_effects();
    engine_.define("step_taken", 0, [this](Arguments) {
      if (++steps_ == host_.step_limit) engine_.interrupt();
      return true;
    });
    engine_.define("echoed", 1, [this](Arguments a) {
      const std::int64_t number = a[0].integer().value_or(0);
      variants_.empty() ? host_.echo(number) : held_output_.push_back(number);
      return true;
    });
    engine_.define("report_stuck", 4, [this](Arguments a) {
      error_ = describe_stuck(program_, engine_, {a[0], a[1].name(), a[2]}, host_.memory_limit);
      take_output(a[3]);
      return true;
    });
    add_rules_as_facts(engine_, evaluation_rules(program_.edition), variants_);
    engine_.consult(rule_file("prepare.pl"), "prepare.pl");
    engine_.solve("prepare_rules");
  }

  // Under a variant the output is ω, whatever was echoed on the way.
  void take_output(Term latest_first) {
    if (variants_.empty()) return;
    held_output_.clear();
    const std::vector<Term> items = latest_first.elements().value_or(std::vector<Term>{});
    for (const Term item : std::views::reverse(items)) {
      if (!item.is_integer()) continue;
      if (!item.integer()) throw variant_failure("it echoed a number beyond 64 bits");
      held_output_.push_back(*item.integer());
    }
  }

  const Program& program_;
  const Variants& variants_;
  const RuleHost& host_;
  prolog::Engine engine_;
  std::uint64_t steps_ = 0;
  std::vector<std::int64_t> held_output_;
  std::optional<Diagnostic> error_;
};

// The rules keep no record of the operands under way, so this asks those that skip.
bool short_circuit_avoids(const Diagnostic& error, const Program& program, RuleHost host,
                          std::uint64_t steps) {
  host.echo = [](std::int64_t) {};
  host.step_limit = 2 * steps;
  const Variants skipping{{"short-circuit", std::string(rule_file("variants/short-circuit.pl"))}};
  const std::optional<Diagnostic> other = RuleRun(program, skipping, host).run();
  return !other || !other->primary || other->primary->range != error.primary->range;
}

}  // namespace

RuleBook evaluation_rules(Edition edition) {
  return {rule_file(fmt::format("aps{}.pl", name_of(edition))), embedded::interp_rules()};
}

std::optional<Diagnostic> evaluate_by_rules(const Program& program, const Variants& variants,
                                            const RuleHost& host) {
  RuleRun run(program, variants, host);
  std::optional<Diagnostic> error = run.run();
  if (error && error->primary && variants.empty() && program.edition == Edition::Of2018 &&
      short_circuit_avoids(*error, program, host, run.steps())) {
    error->notes.emplace_back(skippable_operand_note);
  }
  return error;
}

}  // namespace aps::interp
