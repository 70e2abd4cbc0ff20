// aps parse FILE
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"
#include "frontend/ast_json.h"
#include "typer/term.h"

namespace aps::driver {
namespace {

class ParseCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", file_, "The program, or - for standard input");
    arguments.choice("--format", json_, {{"prolog", false}, {"json", true}},
                     "A Prolog term (default), or JSON with source ranges");
    settings_.declare(arguments);
  }

  Exit run() override {
    Session session(settings_);
    return session.with_file(file_, [&] {
      const Program program = session.parse();
      print(json_ ? to_json(program) : to_term_text(program));
      return Exit::Success;
    });
  }

 private:
  std::string file_;
  bool json_ = false;
  Settings settings_;
};

}  // namespace

const CommandInfo parse_command{"parse", "Print a program's abstract syntax tree",
                                "aps parse queens.aps | swipl -s typer.pl -g main_stdin",
                                make_subcommand<ParseCommand>};

}  // namespace aps::driver
