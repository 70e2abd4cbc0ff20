// aps compare FILE..., and aps compare --find
#include <fmt/core.h>

#include <algorithm>

#include "course/compare/find.h"
#include "course/compare/report.h"
#include "course/run/run.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"
#include "frontend/parse.h"
#include "interp/variants.h"

namespace aps::driver {
namespace {

class CompareCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.optional("FILE", files_, "The programs, or - for standard input");
    arguments.flag("--editions", editions_, "Also run under the other edition");
    declare_variants(arguments, variant_names_);
    arguments.flag("--all-variants", all_variants_, "Also run under each shipped variant");
    arguments.flag("--find", find_, "Search for a short program that --with changes");
    arguments.whole_number("--seed", "N", seed_, 0, UINT32_MAX, "Where --find starts (default 1)");
    settings_.declare(arguments);
  }

  Exit run() override {
    check_usage();
    variants_ = interp::load_variants(variant_names_);
    if (find_) return search();

    Settings untimed = settings_;  // --timeout is for each run
    untimed.timeout_seconds = 0;
    Session session(untimed);
    Exit worst = Exit::Success;
    for (const std::string& file : files_) {
      worst = std::max(worst, session.with_file(file, [&] {
        return compare_runs(std::make_shared<const Source>(session.source()));
      }));
    }
    return worst;
  }

 private:
  using Row = compare::Row;
  using SharedSource = std::shared_ptr<const Source>;

  void check_usage() const {
    if (!find_ && files_.empty()) throw UsageError("give a FILE, or --find --with VARIANT");
    if (find_ && variant_names_.empty()) throw UsageError("--find needs --with VARIANT");
    if (find_ && (!files_.empty() || editions_ || all_variants_)) {
      throw UsageError("--find takes no FILE, --editions or --all-variants");
    }
  }

  run::Limits limits() const {
    run::Limits limits{.memory_bytes = settings_.memory_bytes()};
    if (settings_.timeout_seconds > 0) limits.seconds = settings_.timeout_seconds;
    return limits;
  }

  std::string variants_label() const {
    std::string label;
    for (const Variant& variant : variants_) label += (label.empty() ? "" : " + ") + variant.name;
    return label;
  }

  Dialect dialect_of(Edition edition) const {
    Dialect dialect = settings_.dialect;
    dialect.edition = edition;
    return dialect;
  }

  Edition edition_of(const SharedSource& source) const {
    if (settings_.dialect.edition) return *settings_.dialect.edition;
    try {
      return parse(source, {}).edition;
    } catch (const Failure&) {
      return Edition::Of2018;  // each run will report it
    }
  }

  std::vector<Row> rows_for(Edition edition) const {
    const Dialect dialect = dialect_of(edition);
    std::vector<Row> rows;
    for (const run::Engine engine : {run::Engine::Interp, run::Engine::Jit, run::Engine::Rules}) {
      rows.push_back({std::string(name_of(engine)), {engine, dialect}});
    }
    if (editions_) {
      const Edition other = edition == Edition::Of2018 ? Edition::Of2022 : Edition::Of2018;
      rows.push_back(
          {fmt::format("edition {}", name_of(other)), {run::Engine::Interp, dialect_of(other)}});
    }
    if (!variants_.empty()) {
      rows.push_back({variants_label(), {run::Engine::Rules, dialect, variants_}});
    }
    if (all_variants_) {
      for (const std::string& name : interp::shipped_variants()) {
        rows.push_back({name, {run::Engine::Rules, dialect, interp::load_variants({name})}});
      }
    }
    return rows;
  }

  Exit compare_runs(const SharedSource& source) const {
    const Edition edition = edition_of(source);
    std::vector<Row> rows = rows_for(edition);
    std::vector<run::Job> jobs;
    jobs.reserve(rows.size());
    for (const Row& row : rows) jobs.push_back({source, row.semantics});
    run::run_isolated(jobs, limits(), [&](std::size_t index, run::Outcome outcome) {
      if (outcome.is(Category::Usage)) {
        throw Failure({.code = Code::BadVariant, .message = outcome.message});
      }
      rows[index].outcome = std::move(outcome);
    });

    print(fmt::format("{}, edition {}\n{}", source->name(), name_of(edition),
                      compare::table_of(rows)));
    Exit status = Exit::Success;
    for (const Row& row : rows) {
      if (row.outcome.is(Category::Bug)) status = Exit::Bug;
      if (!compare::differs_from(rows.front(), row)) continue;
      status = std::max(status, Exit::Failed);
      print("\n" + compare::explain_difference(source, rows.front(), row, limits()));
    }
    if (files_.size() > 1) print("\n");
    return status;
  }

  Exit search() const {
    compare::Search search{.variants = variants_,
                           .dialect = settings_.dialect,
                           .seed = seed_,
                           .memory_bytes = settings_.memory_bytes()};
    if (settings_.timeout_seconds > 0) search.seconds = settings_.timeout_seconds;
    // The search keeps its own time. This ends it if one of a variant's helpers never returns.
    Settings backstop = settings_;
    backstop.timeout_seconds = search.seconds + limits().seconds;
    const Session session(backstop);

    const compare::Finding finding = compare::find_witness(search);
    if (!finding.witness) {
      print_error(fmt::format("aps: none of {} programs tells {} from the standard in {} s\n",
                              finding.programs_tried, variants_label(), search.seconds));
      return Exit::Failed;
    }
    const compare::Witness& witness = *finding.witness;
    const Dialect dialect{.edition = witness.edition};
    const std::vector<Row> rows{
        {fmt::format("edition {}", name_of(witness.edition)),
         {run::Engine::Rules, dialect},
         witness.standard},
        {variants_label(), {run::Engine::Rules, dialect, variants_}, witness.varied}};
    print(fmt::format("{}\n{}\n{}", witness.text, compare::table_of(rows),
                      compare::explain_difference(std::make_shared<Source>("found", witness.text),
                                                  rows[0], rows[1], limits())));
    return Exit::Success;
  }

  std::vector<std::string> files_;
  bool editions_ = false;
  bool all_variants_ = false;
  bool find_ = false;
  std::uint64_t seed_ = 1;
  std::vector<std::string> variant_names_;
  Variants variants_;
  Settings settings_;
};

}  // namespace

const CommandInfo compare_command{"compare", "Show where engines, editions and variants differ",
                                  "aps compare --find --with dynamic-scope",
                                  make_subcommand<CompareCommand>};

}  // namespace aps::driver
