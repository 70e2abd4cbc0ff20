// The steps that subcommands share: read a file, parse it, check it, and report what goes wrong.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "driver/exit_status.h"
#include "driver/settings.h"
#include "frontend/ast.h"
#include "frontend/diagnostic.h"
#include "typer/checked_program.h"
#include "typer/rule_file.h"

namespace aps::driver {

class Session {
 public:
  // Starts the clock of --timeout, and applies --max-memory, with that hint if one is given.
  explicit Session(const Settings& settings, std::string memory_hint = "");

  // Reads the file ("-" is standard input) and does `work`. Reports a Failure of either.
  Exit with_file(const std::string& path, const std::function<Exit()>& work);

  // These concern the file of the `with_file` under way, and throw Failure.
  const Source& source() const { return *source_; }
  Program parse();
  // Warnings are errors with --strict. Otherwise a run does without: it meets them as errors.
  enum class Warnings : std::uint8_t { Hide, Show };
  CheckedProgram check(Warnings warnings = Warnings::Hide, const Variants& variants = {});

  void report(const Diagnostic& diagnostic) const;
  Exit report(const Failure& failure) const;

 private:
  void prepare_last_words() const;

  Settings settings_;
  std::string memory_hint_;
  std::shared_ptr<const Source> source_;
};

}  // namespace aps::driver
