// aps match PATTERN FILE...
#include <fmt/core.h>

#include <algorithm>

#include "course/patterns/pattern.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"

namespace aps::driver {
namespace {

class MatchCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("PATTERN", pattern_, "APS with holes: ?x, ?xs... and ?_");
    arguments.required("FILE", files_, "The programs; - is standard input");
    settings_.declare(arguments);
  }

  Exit run() override try {
    const patterns::Pattern pattern(pattern_);
    Session session(settings_);
    Exit worst = Exit::Success;
    for (const std::string& file : files_) {
      worst = std::max(worst, session.with_file(file, [&] { return search(session, pattern); }));
    }
    return found_ ? worst : std::max(worst, Exit::Failed);
  } catch (const patterns::BadPattern& error) {
    throw UsageError(fmt::format("malformed pattern: {}", error.what()));
  }

 private:
  Exit search(Session& session, const patterns::Pattern& pattern) {
    const Source& source = session.source();
    const auto excerpt = [&](Range range) { return patterns::on_one_line(source.text(range)); };
    for (const patterns::Match& match : pattern.find_in(session.parse())) {
      const Position place = source.position(match.range.begin);
      std::string lines = fmt::format("{}:{}:{}: {}\n", source.name(), place.line, place.column,
                                      excerpt(match.range));
      for (std::size_t index = 0; index < match.bindings.size(); ++index) {
        const std::string value = excerpt(match.bindings[index]);
        lines +=
            fmt::format("  {} ={}{}\n", pattern.holes()[index], value.empty() ? "" : " ", value);
      }
      print(lines);
      found_ = true;
    }
    return Exit::Success;
  }

  std::string pattern_;
  std::vector<std::string> files_;
  Settings settings_;
  bool found_ = false;
};

}  // namespace

const CommandInfo match_command{"match", "Find the places where a pattern matches",
                                "aps match '(add ?a 0)' *.aps", make_subcommand<MatchCommand>};

}  // namespace aps::driver
