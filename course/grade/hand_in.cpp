#include "course/grade/hand_in.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <mutex>
#include <set>

#include "course/grade/answers.h"
#include "course/grade/digest.h"
#include "course/grade/process.h"
#include "course/grade/sandbox.h"
#include "frontend/diagnostic.h"
#include "frontend/read_source.h"

namespace aps::grade {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t largest_submission = std::uintmax_t{1} << 30U;
constexpr std::size_t excerpt_bytes_per_stream = 1000;
constexpr std::size_t build_log_bytes_per_stream = 4000;
constexpr std::size_t least_build_memory = std::size_t{4} << 30U;
constexpr std::size_t build_output_bytes = std::size_t{16} << 20U;

struct SubmittedFile {
  fs::path name;
  fs::file_status status;

  bool is_executable() const {
    return (status.permissions() & fs::perms::owner_exec) != fs::perms::none;
  }
};

// Files, folders and links, each folder before what it holds. Links are not followed; pipes,
// sockets, devices and Git's own folder are left out.
std::vector<SubmittedFile> files_of(const fs::path& root) {
  std::vector<SubmittedFile> files;
  std::uintmax_t size = 0;
  fs::recursive_directory_iterator entry(root, fs::directory_options::skip_permission_denied);
  for (; entry != fs::recursive_directory_iterator(); ++entry) {
    const fs::file_status status = entry->symlink_status();
    if (entry->path().filename() == ".git") {
      entry.disable_recursion_pending();
    } else if (!fs::is_other(status)) {
      files.push_back({entry->path().lexically_relative(root), status});
      if (fs::is_regular_file(status)) size += entry->file_size();
    }
    if (size > largest_submission) {
      throw fs::filesystem_error("", root, std::make_error_code(std::errc::file_too_large));
    }
  }
  std::ranges::sort(files, {}, &SubmittedFile::name);
  return files;
}

// An absolute link into the submission must lead into the copy, not back to the original.
fs::path target_in_copy(const fs::path& root, const fs::path& name) {
  fs::path target = fs::read_symlink(root / name);
  const fs::path inside = target.lexically_normal().lexically_relative(root);
  if (inside.empty() || *inside.begin() == "..") return target;
  return (root / inside).lexically_relative((root / name).parent_path());
}

void copy_submission(const fs::path& root, const fs::path& copy) {
  for (const SubmittedFile& file : files_of(root)) {
    const fs::path to = copy / file.name;
    if (fs::is_symlink(file.status)) {
      fs::create_symlink(target_in_copy(root, file.name), to);
    } else if (fs::is_directory(file.status)) {
      fs::create_directory(to);
    } else {
      std::unique_lock lock(process_start_lock(), std::defer_lock);
      if (file.is_executable()) lock.lock();
      fs::copy_file(root / file.name, to);
      fs::permissions(to, (file.status.permissions() & fs::perms::all) | fs::perms::owner_write);
      fs::last_write_time(to, fs::last_write_time(root / file.name));  // `make` goes by dates
    }
  }
}

void add_contents(Digest& digest, const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string block(std::size_t{1} << 16U, '\0');
  while (file.read(block.data(), std::ssize(block)).gcount() > 0) {
    digest.add(std::string_view(block).substr(0, file.gcount()));
  }
  digest.add(file.eof() ? "" : "unreadable");
}

std::vector<std::string> environment_with(const fs::path& temporary) {
  std::vector<std::string> environment{"TMPDIR=" + temporary.string()};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::string_view name = text.substr(0, text.find('='));
    if (name != "TMPDIR" && name != "PWD" && name != "OLDPWD") environment.emplace_back(text);
  }
  return environment;
}

void substitute(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

// About `limit` bytes of whole characters, from the start or from the end, ending in a newline.
std::string clipped(std::string_view text, std::size_t limit, bool from_end) {
  std::string part(text.substr(0, limit));
  if (text.size() > limit) {
    std::size_t cut = from_end ? text.size() - limit : limit;
    const std::size_t latest = std::min(cut + 3, text.size());
    while (cut < latest && is_utf8_continuation(text[cut])) ++cut;
    part = from_end ? fmt::format("...{}", text.substr(cut))
                    : fmt::format("{}...", text.substr(0, cut));
  }
  if (!part.empty() && !part.ends_with('\n')) part += '\n';
  return display_name(part);
}

// What the output itself does not say about how the command ended.
std::string note_on_ending(const Execution& execution, const RunLimits& limits) {
  switch (execution.ending) {
    case Ending::Exited:
      return execution.code == 0 ? "" : fmt::format("[exit status {}]\n", execution.code);
    case Ending::Signalled: return fmt::format("[killed by signal {}]\n", execution.code);
    case Ending::NotStarted:
      return fmt::format("[cannot start: {}]\n", std::generic_category().message(execution.code));
    case Ending::Timeout:
      return fmt::format("[stopped after {} s]\n",
                         std::chrono::duration<double>(limits.time).count());
    case Ending::Flood:
      return fmt::format("[stopped after {} KiB of output]\n", limits.output_bytes >> 10U);
    case Ending::OutOfMemory:
      return fmt::format("[stopped for using over {} MiB of memory]\n", limits.memory_bytes >> 20U);
  }
  return "";
}

// The usual reasons why a script that worked for its author does not start.
std::string advice_on_script(const fs::path& folder, const std::string& name) {
  if (name.find('/') == std::string::npos) return "";
  const fs::path path = folder / name;
  std::error_code absent;
  if (!fs::is_regular_file(path, absent)) return fmt::format("[there is no file {}]\n", name);
  if (access(path.c_str(), X_OK) != 0) {
    return fmt::format("[{0} is not executable: run chmod +x {0}]\n", name);
  }
  std::string start(256, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  if (!start.substr(0, start.find('\n')).ends_with('\r')) return "";
  return fmt::format("[{0} has Windows line endings (CR LF): run dos2unix {0}]\n", name);
}

}  // namespace

struct HandIn::State {
  explicit State(const GradedSuite& graded_on) : suite(graded_on) {}

  // Runs `words` with a temporary folder of its own. `program`, if any, is put there under a name
  // that tells nothing, and its path replaces `{}` or comes last.
  Execution execute(std::vector<std::string> words, const fs::path& subfolder,
                    const RunLimits& limits, const std::string* program) const {
    const fs::path temporary = workplace.new_folder();
    if (program != nullptr) {
      std::ofstream file(temporary / "program.aps", std::ios::binary);
      if (!(file << *program << std::flush)) {
        throw Failure({.code = Code::CannotWrite,
                       .message = fmt::format("cannot write in `{}`", display_name(temporary))});
      }
      const fs::path seen = suite.config.sandbox ? fs::path(sandbox_temporary) : temporary;
      if (std::ranges::count(words, "{}") == 0) words.emplace_back("{}");
      std::ranges::replace(words, std::string("{}"), (seen / "program.aps").string());
    }
    Execution execution = workplace.execute(
        suite.config.sandbox ? sandboxed(words, copy, subfolder, temporary, suite.config)
                             : Command{words, copy / subfolder, environment_with(temporary)},
        limits);
    std::error_code left_to_the_watcher;
    fs::remove_all(temporary, left_to_the_watcher);
    // The random names would make reports differ from one grading to the next.
    for (std::string* text : {&execution.out, &execution.err}) {
      substitute(*text, temporary.string(), "$TMPDIR");
      substitute(*text, copy.string(), ".");
    }
    return execution;
  }

  bool has_folder(const fs::path& subfolder) const {
    std::error_code absent;
    return fs::is_directory(copy / subfolder, absent);
  }

  void build(const fs::path& subfolder) {
    const Config& config = suite.config;
    if (config.build.empty() || !has_folder(subfolder)) return;
    const RunLimits limits{config.build_time,
                           std::max(config.limits.memory_bytes, least_build_memory),
                           build_output_bytes};
    const Execution made = execute({"/bin/sh", "-c", config.build}, subfolder, limits, nullptr);
    if (made.ending == Ending::Exited && made.code == 0) return;
    unbuilt.insert(subfolder);
    build_log += fmt::format("{}$ {}\n{}{}{}", subfolder == "." ? "" : subfolder.string(),
                             config.build, clipped(made.out, build_log_bytes_per_stream, true),
                             clipped(made.err, build_log_bytes_per_stream, true),
                             note_on_ending(made, limits));
  }

  const GradedSuite& suite;
  Workplace workplace;
  fs::path copy = workplace.path() / "hand-in";
  std::set<fs::path> unbuilt;
  std::string build_log;
};

std::string fingerprint_of(const fs::path& submission) {
  std::error_code absent;
  if (!fs::is_directory(submission, absent)) {
    throw Failure(
        {.code = Code::CannotRead,
         .message = fmt::format("the submission `{}` is not a folder", display_name(submission)),
         .hint = "unpack it; or give only the folders, as in hand-ins/*/"});
  }
  Digest digest;
  try {
    const fs::path root = fs::canonical(submission);
    for (const SubmittedFile& file : files_of(root)) {
      digest.add(file.name.string());
      if (fs::is_symlink(file.status)) {
        digest.add("link to " + target_in_copy(root, file.name).string());
      } else if (fs::is_directory(file.status)) {
        digest.add("folder");
      } else {
        digest.add(file.is_executable() ? "program" : "file");
        add_contents(digest, root / file.name);
      }
    }
  } catch (const fs::filesystem_error& error) {
    digest.add(std::to_string(error.code().value()));  // its build log will tell
  }
  return digest.finish();
}

void check_sandbox(const Config& config) {
  const Workplace workplace;
  const Execution trial =
      workplace.execute(sandboxed({"/bin/sh", "-c", ":"}, workplace.new_folder(), ".",
                                  workplace.new_folder(), config),
                        {.time = std::chrono::seconds(30)});
  if (trial.ending == Ending::Exited && trial.code == 0) return;
  const std::string why = trial.ending == Ending::NotStarted
                              ? "there is no `bwrap` command"
                              : display_name(trial.err.substr(0, trial.err.find('\n')));
  throw Failure({.code = Code::CannotRead,
                 .message = "the sandbox cannot work here: " + why,
                 .hint = "it needs the package bubblewrap, and the right to make user namespaces"});
}

HandIn::HandIn(const fs::path& submission, const GradedSuite& suite)
    : state_(std::make_unique<State>(suite)) {
  std::set<fs::path> subfolders;
  for (const GradedTest& test : suite.tests) {
    subfolders.insert(subfolder_for(suite.config, test.level));
  }
  try {
    fs::create_directory(state_->copy);
    copy_submission(fs::canonical(submission), state_->copy);
  } catch (const fs::filesystem_error& error) {
    state_->build_log =
        fmt::format("cannot copy `{}`: {}", display_name(error.path1()), error.code().message());
    if (error.code() == std::errc::no_space_on_device || error.code().value() == EDQUOT ||
        error.code() == std::errc::too_many_files_open) {
      throw Failure({.code = Code::CannotWrite, .message = state_->build_log});
    }
    state_->unbuilt = subfolders;
    return;
  }
  for (const fs::path& subfolder : subfolders) state_->build(subfolder);
}

HandIn::~HandIn() = default;

const std::string& HandIn::build_log() const { return state_->build_log; }

Run HandIn::run(std::size_t test, Part part) {
  const Config& config = state_->suite.config;
  const GradedTest& given = state_->suite.tests.at(test);
  const fs::path subfolder = subfolder_for(config, given.level);
  if (state_->unbuilt.contains(subfolder)) return {test, part, Status::Unbuilt, "", ""};
  if (!state_->has_folder(subfolder)) {
    return {test, part, Status::Missing, "",
            fmt::format("[there is no folder {}]\n", subfolder.string())};
  }
  const std::vector<std::string>& words = part == Part::Typing ? config.typer : config.evaluator;
  // A shell would run it, and its silence would read as an answer.
  if (std::error_code absent;
      fs::file_size(state_->copy / subfolder / words.front(), absent) == 0) {
    return {test, part, Status::Missing, "", fmt::format("[{} is empty]\n", words.front())};
  }
  const Execution execution = state_->execute(words, subfolder, config.limits, &given.text);
  Run run = judge(execution, given, part, config.reading);
  run.test = test;
  run.excerpt = clipped(execution.out, excerpt_bytes_per_stream, false) +
                clipped(execution.err, excerpt_bytes_per_stream, false) +
                note_on_ending(execution, config.limits);
  if (run.status != Status::Passed) {
    run.excerpt += advice_on_script(state_->copy / subfolder, words.front());
  }
  return run;
}

}  // namespace aps::grade
