// aps lsp
#include <cstdio>

#include "course/lsp/server.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/settings.h"

namespace aps::driver {
namespace {

class LspCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.flag("--stdio", stdio_, "Changes nothing; some editors pass it");
    settings_.declare_dialect(arguments);
  }

  Exit run() override {
    return lsp::serve(stdin, print, settings_.dialect) ? Exit::Success : Exit::Failed;
  }

 private:
  bool stdio_ = false;
  Settings settings_;
};

}  // namespace

const CommandInfo lsp_command{"lsp", "Serve an editor, by the Language Server Protocol",
                              "aps lsp --edition 2022", make_subcommand<LspCommand>};

}  // namespace aps::driver
