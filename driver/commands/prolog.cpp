// aps prolog [FILE.pl]... [-g GOAL]
#include <fmt/core.h>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"
#include "prolog/engine.h"

namespace aps::driver {
namespace {

class PrologCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.optional("FILE", files_, "Prolog files to load");
    arguments.option("-g,--goal", "GOAL", goals_,
                     "Run this goal and exit: 0 if it succeeds, 1 if it fails, 2 on an error");
    arguments.flag("--iso", iso_, "Follow ISO where it differs from SWI-Prolog");
    settings_.declare_limits(arguments);
  }

  Exit run() override {
    const Session session(settings_);
    prolog::Engine engine(settings_.memory_bytes());
    try {
      if (iso_) engine.solve("set_prolog_flag(iso, true)");
      for (const std::string& file : files_) {
        engine.solve(engine.compound("consult", {engine.atom(file)}));
      }
      for (const std::string& goal : goals_) {
        if (!engine.solve(goal)) return Exit::Failed;
      }
      return Exit::Success;
    } catch (const prolog::Halt& halt) {
      return static_cast<Exit>(halt.status);
    } catch (const prolog::Error& error) {
      print_error(fmt::format("ERROR: {}\n", error.what()));
      return Exit::Usage;
    }
  }

 private:
  std::vector<std::string> files_;
  std::vector<std::string> goals_;
  bool iso_ = false;
  Settings settings_;
};

}  // namespace

const CommandInfo prolog_command{"prolog", "Load Prolog files, then answer queries",
                                 "aps prolog typer.pl -g main", make_subcommand<PrologCommand>};

}  // namespace aps::driver
