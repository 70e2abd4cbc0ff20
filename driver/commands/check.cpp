// aps check FILE...
#include <fmt/core.h>

#include <algorithm>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"
#include "driver/student_check.h"
#include "interp/variants.h"

namespace aps::driver {
namespace {

class CheckCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", files_, "The programs; - is standard input");
    arguments.option("--rules", "MY.pl", rules_, "Run your own typer, and compare it with ours");
    declare_variants(arguments, variant_names_);
    settings_.declare(arguments);
  }

  // With several files, the status is the highest of theirs.
  Exit run() override {
    const std::string hint = fmt::format(
        "look in {} for a rule that calls itself on the same term, or raise --max-memory", rules_);
    Session session(settings_, rules_.empty() ? "" : hint);
    if (!rules_.empty() && !variant_names_.empty())
      throw UsageError("give --rules or --with, not both");
    const Variants variants = interp::load_variants(variant_names_);
    std::optional<StudentCheck> student;
    if (!rules_.empty()) student.emplace(StudentTyper{rules_, settings_.memory_bytes()});
    Exit worst = Exit::Success;
    for (const std::string& file : files_) {
      std::optional<bool> verdict;
      const Exit status = session.with_file(file, [&] {
        if (student) return student->judge(session, verdict);
        session.check(Session::Warnings::Show, variants);
        verdict = true;
        return Exit::Success;
      });
      // A file that could not be read, or met a limit, has no verdict.
      if (status == Exit::Syntax || status == Exit::Type) verdict = false;
      if (verdict) {
        print(fmt::format("{}{}\n", files_.size() > 1 ? file + ": " : "", *verdict ? "ok" : "ko"));
      }
      worst = std::max(worst, status);
    }
    return worst;
  }

 private:
  std::vector<std::string> files_;
  std::string rules_;
  std::vector<std::string> variant_names_;
  Settings settings_;
};

}  // namespace

const CommandInfo check_command{"check", "Type-check programs, and print ok or ko",
                                "aps check --level 1 *.aps", make_subcommand<CheckCommand>};

}  // namespace aps::driver
