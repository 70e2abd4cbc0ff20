// aps fmt FILE...
#include <algorithm>
#include <filesystem>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"
#include "frontend/print/format.h"
#include "frontend/read_source.h"
#include "frontend/replace_file.h"

namespace aps::driver {
namespace {

class FmtCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", files_, "The programs; - is standard input");
    arguments.flag("-w,--write", write_, "Replace each file, rather than print it");
    arguments.flag("--check", check_, "Name the files that would change, and exit with 1 if any");
    settings_.declare(arguments);
  }

  // With several files, the status is the highest of theirs.
  Exit run() override {
    if (write_ && check_) throw UsageError("give --write or --check, not both");
    if (write_ && std::ranges::any_of(files_, is_stream)) {
      throw UsageError("--write replaces files, not standard input or a pipe");
    }
    Session session(settings_);
    Exit worst = Exit::Success;
    for (const std::string& file : files_) {
      worst = std::max(worst, session.with_file(file, [&] { return format(session, file); }));
    }
    return worst;
  }

 private:
  static bool is_stream(const std::string& file) {
    std::error_code ignored;
    return file == "-" || std::filesystem::is_other(file, ignored);
  }

  Exit format(Session& session, const std::string& file) const {
    const std::string text = format_program(session.parse());
    const bool changes = text != session.source().text();
    if (check_) {
      if (changes) print(session.source().name() + "\n");
      return changes ? Exit::Failed : Exit::Success;
    }
    if (!write_) {
      print(text);
    } else if (text.size() > max_source_bytes) {
      throw Failure({.code = Code::SizeLimit,
                     .message = "once laid out, this program would be too large to read back",
                     .hint = "the file is left as it was"});
    } else if (changes) {
      replace_file(file, text, Permissions::Kept);
    }
    return Exit::Success;
  }

  std::vector<std::string> files_;
  bool write_ = false;
  bool check_ = false;
  Settings settings_;
};

}  // namespace

const CommandInfo fmt_command{"fmt", "Lay programs out, keeping their comments",
                              "aps fmt --write *.aps", make_subcommand<FmtCommand>};

}  // namespace aps::driver
