// Runs the system's `cc`, with no shell, on files in a private folder.
#include "codegen/link.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <vector>

#include "codegen/files.h"
#include "embedded/archives.h"
#include "frontend/diagnostic.h"
#include "frontend/replace_file.h"

namespace aps::codegen {
namespace {

// Starts the command with its output going to `log`. Returns an errno value, or 0.
int spawn(std::vector<std::string>& command, const std::string& log, pid_t& child) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
  const int error = posix_spawnp(&child, words[0], &files, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

void run_linker(std::vector<std::string> command, const std::string& log) {
  pid_t child = 0;
  if (const int error = spawn(command, log, child)) {
    throw Failure(Diagnostic{
        .code = Code::CannotWrite,
        .message = std::string("cannot run `cc` to link the program: ") + std::strerror(error),
        .hint = "install a C compiler, or use `aps run --engine jit`, which needs none"});
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status == 0) return;

  Diagnostic failure{.code = Code::CannotWrite, .message = "`cc` could not link the program"};
  std::string said = read_file(log);
  while (said.ends_with('\n')) said.pop_back();
  if (!said.empty()) failure.notes.push_back(said);
  throw Failure(failure);
}

}  // namespace

void Linker::add_input(const std::string& name, std::string_view contents) {
  replace_file(inputs_.emplace_back(folder_.path_of(name)), contents, Permissions::Plain);
}

void Linker::add_object(std::string_view object) {
  add_input("program" + std::to_string(inputs_.size()) + ".o", object);
}

std::string Linker::link_with_runtime(Artefact artefact) {
  for (const auto& [path, contents] : embedded::archives()) {
    add_input(std::filesystem::path(path).filename().string(), contents);
  }
  const std::string output = folder_.path_of("linked");
  std::vector<std::string> command{"cc", "-o", output};
  command.insert(command.end(), inputs_.begin(), inputs_.end());
  if (artefact == Artefact::Object) {
    command.insert(command.end(), {"-r", "-nostdlib"});
  } else {
    command.insert(command.end(), {"-no-pie", "-pthread", "-Wl,--gc-sections"});
  }
  run_linker(std::move(command), folder_.path_of("log"));
  return read_file(output);
}

}  // namespace aps::codegen
