// The command line of each engine.
#include "tests/programs/engines.h"

#include <sstream>

#include "tests/support/files.h"

namespace aps::test {

std::string name_of(Engine engine) {
  if (engine == Engine::Evaluator) return "interp";
  if (engine == Engine::Rules) return "rules";
  return engine == Engine::Jit ? "jit" : "executable";
}

std::string edition_of(const std::filesystem::path& program) {
  return program.filename().string().starts_with("2022-") ? "2022" : "2018";
}

ProcessResult run_on(Engine engine, const std::filesystem::path& program) {
  const std::string edition = edition_of(program);
  if (engine != Engine::Executable) {
    return run_aps({"run", program, "--edition", edition, "--engine", name_of(engine)});
  }

  const TemporaryFolder folder;
  const std::string executable = folder.path() / "program";
  const ProcessResult built = run_aps({"build", program, "--edition", edition, "-o", executable});
  return built.status == 0 ? run_command({executable}) : built;
}

std::string first_error(const ProcessResult& result) {
  std::istringstream lines(result.err);
  for (std::string line; std::getline(lines, line);) {
    if (line.find("error: ") != std::string::npos) return line;
  }
  return "";
}

}  // namespace aps::test
