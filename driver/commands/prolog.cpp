// aps prolog [FILE.pl]... [-g GOAL]...
#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <iostream>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/prolog_terminal.h"
#include "driver/session.h"
#include "prolog/engine.h"
#include "prolog/toplevel/toplevel.h"

namespace aps::driver {
namespace {

bool can_read(const std::string& path) {
  std::error_code error;
  return access(path.c_str(), R_OK) == 0 && !std::filesystem::is_directory(path, error);
}

class PrologCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.optional("FILE", files_, "Prolog files to load");
    arguments.option("-g,--goal", "GOAL", goals_,
                     "Run this goal and exit: 0 if it succeeds, 1 if it fails, 2 on an error");
    arguments.flag("--iso", iso_, "Follow ISO where it differs from SWI-Prolog");
    arguments.choice("--syntax", marseille_,
                     {{"iso", ""}, {"prolog1", "prolog1"}, {"prolog2", "prolog2"}},
                     "Read the files, then commands from standard input, in a Marseille syntax");
    settings_.declare_limits(arguments);
  }

  Exit run() override {
    if (!marseille_.empty() && !goals_.empty())
      throw UsageError("-g takes a goal in today's syntax, so it does not go with --syntax");
    const Session session(settings_);
    // The time limit ends the process on the spot, so no output may wait in a buffer.
    if (settings_.timeout_seconds > 0) std::cout << std::unitbuf;
    const Exit status = run_engine();
    if (std::cout.flush()) return status;
    print_error("ERROR: cannot write to standard output\n");
    return Exit::Usage;
  }

 private:
  Exit run_engine() const {
    prolog::Engine engine(settings_.memory_bytes());
    std::optional<PrologTerminal> terminal;
    if (LineEditor::is_available()) terminal.emplace();
    prolog::Toplevel toplevel(engine, terminal ? &*terminal : nullptr);
    try {
      if (iso_) engine.solve("set_prolog_flag(iso, true)");
      if (!marseille_.empty()) return run_marseille(engine);
      for (const std::string& file : files_) {
        // A faulty clause is reported and skipped, but without its file nothing can work.
        if (!engine.consult_file(file) && !can_read(file) && !can_read(file + ".pl")) {
          return Exit::Usage;
        }
      }
      if (!goals_.empty()) return run_goals(toplevel);
      if (terminal) terminal->send_interrupts_to(engine);
      toplevel.run();
      return Exit::Success;
    } catch (const prolog::Halt& halt) {
      return static_cast<Exit>(halt.status);
    } catch (const prolog::Interrupted&) {
      print_error("% Execution aborted\n");
      return Exit::Failed;
    } catch (const prolog::Error& error) {
      print_error(fmt::format("ERROR: {}\n", error.what()));
      return Exit::Usage;
    }
  }

  // library(prolog1) and library(prolog2) each export NAME_main(+Files).
  Exit run_marseille(prolog::Engine& engine) const {
    std::vector<prolog::Term> files;
    files.reserve(files_.size());
    for (const std::string& file : files_) {
      if (!can_read(file)) throw UsageError(fmt::format("cannot read `{}`", file));
      files.push_back(engine.atom(file));
    }
    engine.solve(fmt::format("use_module(library({}))", marseille_));
    const bool succeeded =
        engine.solve(engine.compound(marseille_ + "_main", {engine.list(files)}));
    return succeeded ? Exit::Success : Exit::Failed;
  }

  Exit run_goals(prolog::Toplevel& toplevel) const {
    using Outcome = prolog::Toplevel::Outcome;
    for (const std::string& goal : goals_) {
      const Outcome outcome = toplevel.run_goal(goal);
      if (outcome == Outcome::Failed) return Exit::Failed;
      if (outcome == Outcome::Raised) return Exit::Usage;
    }
    return Exit::Success;
  }

  std::vector<std::string> files_;
  std::vector<std::string> goals_;
  bool iso_ = false;
  std::string marseille_;  // the library that reads the syntax; empty for today's
  Settings settings_;
};

}  // namespace

const CommandInfo prolog_command{"prolog", "Load Prolog files, then answer queries",
                                 "aps prolog typer.pl -g main", make_subcommand<PrologCommand>};

}  // namespace aps::driver
