// aps rewrite PATTERN TEMPLATE FILE
#include "course/patterns/rewrite.h"

#include <fmt/core.h>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"

namespace aps::driver {
namespace {

class RewriteCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("PATTERN", pattern_, "APS with holes: ?x, ?xs... and ?_");
    arguments.required("TEMPLATE", template_, "What replaces each match, with the same holes");
    arguments.required("FILE", file_, "The program; - is standard input");
    settings_.declare(arguments);
  }

  Exit run() override {
    std::string_view being_read = "pattern";
    try {
      const patterns::Pattern pattern(pattern_);
      being_read = "template";
      const patterns::Pattern replacement(template_);
      check_template(pattern, replacement);
      Session session(settings_);
      return session.with_file(file_, [&] { return apply(session, pattern, replacement); });
    } catch (const patterns::BadPattern& error) {
      throw UsageError(fmt::format("malformed {}: {}", being_read, error.what()));
    }
  }

 private:
  Exit apply(Session& session, const patterns::Pattern& pattern,
             const patterns::Pattern& replacement) const {
    try {
      const std::optional<std::string> text = patterns::rewrite(
          session.parse(), pattern, replacement, settings_.dialect, settings_.memory_bytes());
      print(text ? *text : session.source().text());
      return text ? Exit::Success : Exit::Failed;
    } catch (const patterns::RewriteRefused& refusal) {
      print_error(
          fmt::format("aps: rewrite refused: {}:{}\n", session.source().name(), refusal.what()));
      return Exit::Type;
    }
  }

  std::string pattern_;
  std::string template_;
  std::string file_;
  Settings settings_;
};

}  // namespace

const CommandInfo rewrite_command{"rewrite", "Replace what a pattern matches by a template",
                                  "aps rewrite '(add ?a ?a)' '(mul 2 ?a)' prog.aps",
                                  make_subcommand<RewriteCommand>};

}  // namespace aps::driver
