// aps check FILE...
#include <fmt/core.h>

#include <algorithm>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"

namespace aps::driver {
namespace {

class CheckCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", files_, "The programs; - is standard input");
    settings_.declare(arguments);
  }

  // With several files, the status is the highest of theirs.
  Exit run() override {
    Session session(settings_);
    Exit worst = Exit::Success;
    for (const std::string& file : files_) {
      const Exit status = session.with_file(file, [&] {
        session.check(Session::Warnings::Show);
        return Exit::Success;
      });
      print_verdict(file, status);
      worst = std::max(worst, status);
    }
    return worst;
  }

 private:
  // A file that could not be read, or met a limit, has no verdict.
  void print_verdict(const std::string& file, Exit status) const {
    if (status == Exit::Usage || status == Exit::Limit) return;
    print(fmt::format("{}{}\n", files_.size() > 1 ? file + ": " : "",
                      status == Exit::Success ? "ok" : "ko"));
  }

  std::vector<std::string> files_;
  Settings settings_;
};

}  // namespace

const CommandInfo check_command{"check", "Type-check programs, and print ok or ko",
                                "aps check --level 1 *.aps", make_subcommand<CheckCommand>};

}  // namespace aps::driver
