#include "driver/settings.h"

#include <unistd.h>

#include <cstdlib>
#include <string_view>

#include "frontend/render.h"

namespace aps::driver {
namespace {

std::string_view environment(const char* variable) {
  const char* value = std::getenv(variable);
  return value == nullptr ? "" : value;
}

}  // namespace

void Settings::declare_dialect(Arguments& arguments) {
  arguments.choice("--edition", dialect.edition,
                   {{"auto", std::nullopt}, {"2018", Edition::Of2018}, {"2022", Edition::Of2022}},
                   "The edition of APS; auto is 2018 unless the text needs 2022", "APS_EDITION");
  arguments.choice("--level", dialect.level,
                   {{"0", Level::Aps0},
                    {"1", Level::Aps1},
                    {"1a", Level::Aps1a},
                    {"2", Level::Aps2},
                    {"3", Level::Aps3}},
                   "Refuse the constructs of higher levels");
  arguments.flag("--strict", dialect.strict, "Refuse comments, and treat warnings as errors");
}

void Settings::declare_limits(Arguments& arguments) {
  arguments.seconds("--timeout", timeout_seconds, "Stop after this long");
  arguments.whole_number("--max-memory", "MIB", memory_mib, 1, std::uint64_t{1} << 24U,
                         "Stop rather than use more memory (default 2048)");
}

void Settings::declare_diagnostics(Arguments& arguments) {
  arguments.choice("--color", colour,
                   {{"auto", Colour::Auto}, {"always", Colour::Always}, {"never", Colour::Never}},
                   "Colour; auto means on a terminal, unless NO_COLOR is set");
  arguments.choice("--diagnostics", json_diagnostics, {{"text", false}, {"json", true}},
                   "The form of errors; json is one object a line");
}

void declare_variants(Arguments& arguments, std::vector<std::string>& names) {
  arguments.option("--with", "VARIANT", names,
                   "Change the rules, by a shipped variant or a FILE.pl; may be repeated");
}

bool Settings::colours(int descriptor) const {
  if (colour != Colour::Auto) return colour == Colour::Always;
  return isatty(descriptor) != 0 && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

std::string Settings::render(const Diagnostic& diagnostic, const Source& source) const {
  return json_diagnostics ? render_json(diagnostic, source)
                          : render_text(diagnostic, source, colours(STDERR_FILENO));
}

}  // namespace aps::driver
