#include "driver/session.h"

#include <list>

#include "codegen/runtime/host.h"
#include "driver/console.h"
#include "frontend/parse.h"
#include "frontend/read_source.h"
#include "frontend/stops.h"
#include "frontend/warnings.h"
#include "typer/check.h"

namespace aps::driver {

Session::Session(const Settings& settings, std::string memory_hint)
    : settings_(settings),
      memory_hint_(std::move(memory_hint)),
      source_(std::make_shared<Source>("aps", "")) {
  prepare_last_words();
  runtime::set_memory_limit(settings.memory_bytes());
  runtime::set_timeout(settings.timeout_seconds);
}

Exit Session::with_file(const std::string& path, const std::function<Exit()>& work) {
  source_ = std::make_shared<Source>(display_name(path), "");
  prepare_last_words();
  try {
    source_ = read_source(path);
    return work();
  } catch (const Failure& failure) {
    return report(failure);
  }
}

Program Session::parse() {
  Program program = aps::parse(source_, settings_.dialect);
  if (!settings_.dialect.edition && program.edition == Edition::Of2022) {
    report(Diagnostic{.code = Code::EditionChosen,
                      .message = "read as the 2022 edition; say --edition 2022 to hide this note"});
  }
  return program;
}

CheckedProgram Session::check(Warnings warnings, const Variants& variants) {
  CheckedProgram checked = check_types(parse(), settings_.memory_bytes(), variants);
  const bool strict = settings_.dialect.strict;
  // A warning is certain under the standard rules only.
  if ((warnings == Warnings::Hide && !strict) || !variants.empty()) return checked;
  std::vector<Diagnostic> found = find_warnings(checked.program());
  if (strict && !found.empty()) {
    for (Diagnostic& warning : found) warning.is_error = true;
    throw Failure(std::move(found));
  }
  for (const Diagnostic& warning : found) report(warning);
  return checked;
}

void Session::report(const Diagnostic& diagnostic) const {
  print_error(settings_.render(diagnostic, *source_));
}

Exit Session::report(const Failure& failure) const {
  for (const Diagnostic& diagnostic : failure.diagnostics()) report(diagnostic);
  return exit_for(category_of(failure.code()));
}

// A limit is met in a signal handler, which can print a message but cannot make one.
void Session::prepare_last_words() const {
  static std::list<std::string> kept;
  const auto keep = [&](const Diagnostic& stop) {
    return kept.emplace_back(settings_.render(stop, *source_)).c_str();
  };
  const std::size_t outdated = kept.size();
  Diagnostic no_memory = memory_limit_reached(settings_.memory_bytes());
  if (!memory_hint_.empty()) no_memory.hint = memory_hint_;
  runtime::set_stop_messages({
      .recursion_limit = keep(recursion_limit_reached()),
      .memory_limit = keep(no_memory),
      .time_limit = keep(time_limit_reached(settings_.timeout_seconds)),
      .cannot_write = keep(output_not_written()),
      .crash = keep(internal_error()),
  });
  kept.erase(kept.begin(), std::next(kept.begin(), static_cast<std::ptrdiff_t>(outdated)));
}

}  // namespace aps::driver
