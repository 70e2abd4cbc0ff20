// How a run ends when it meets a limit or its surroundings give way, on every engine.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <string>
#include <vector>

#include "tests/programs/engines.h"
#include "tests/support/files.h"

namespace aps::test {
namespace {

using Words = std::vector<std::string>;

#if defined(__SANITIZE_ADDRESS__)
constexpr bool has_shadow_memory = true;
#elif defined(__has_feature)
constexpr bool has_shadow_memory = __has_feature(address_sanitizer);
#else
constexpr bool has_shadow_memory = false;
#endif

constexpr const char* echo_then_spin = "[ VAR x int; ECHO 7; WHILE true [ SET x 1 ] ]";
constexpr const char* echo_for_ever = "[ WHILE true [ ECHO 7 ] ]";

// In the script, "$@" is the command.
ProcessResult run_in_shell(const std::string& script, Words command, std::string_view input = "") {
  command.insert(command.begin(), {"bash", "-c", script, "bash"});
  return run_command(command, input);
}

void expect_stop(const ProcessResult& result, const std::string& code, std::string_view output) {
  EXPECT_EQ(result.status, 5) << result.err;
  EXPECT_EQ(result.out, output);
  EXPECT_TRUE(first_error(result).ends_with("[" + code + "]")) << result.err;
}

std::string long_program(int lines) {
  std::string program = "[ VAR x int; SET x 0;\n";
  for (int line = 0; line < lines; ++line) program += "SET x (add x 1);\n";
  return program + "ECHO x ]";
}

pid_t start_writing_to(int output, Words command) {
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  const pid_t child = fork();
  if (child != 0) return child;
  dup2(output, STDOUT_FILENO);
  std::signal(SIGINT, SIG_DFL);  // a shell has its background jobs ignore it
  execv(words[0], words.data());
  _exit(EXIT_FAILURE);
}

// What one read gives; nothing if the file ends or stays silent.
std::string read_some(int file) {
  constexpr int patience_milliseconds = 60'000;
  pollfd ready{.fd = file, .events = POLLIN, .revents = 0};
  if (poll(&ready, 1, patience_milliseconds) != 1) return "";
  std::array<char, 4096> bytes{};
  const ssize_t length = read(file, bytes.data(), bytes.size());
  return {bytes.data(), length > 0 ? static_cast<std::size_t>(length) : 0};
}

class Limits : public testing::TestWithParam<Engine> {
 protected:
  // The command that runs the program.
  Words command_for(std::string_view source, const Words& options = {}) const {
    const std::string program = folder_.write("program.aps", source);
    const std::string executable = folder_.path() / "program";
    const bool is_built = GetParam() == Engine::Executable;
    Words command = is_built ? Words{aps_binary(), "build", program, "-o", executable}
                             : Words{aps_binary(), "run", program, "--engine", name_of(GetParam())};
    command.insert(command.end(), options.begin(), options.end());
    if (!is_built) return command;
    EXPECT_EQ(run_command(command).status, 0);
    return {executable};
  }

 private:
  TemporaryFolder folder_;
};

TEST_P(Limits, ATimeoutEndsAnEndlessLoop) {
  expect_stop(run_command(command_for(echo_then_spin, {"--timeout", "1"})), "time-limit", "7\n");
}

TEST_P(Limits, AnAbsurdVectorIsRefused) {
  for (const std::string length : {"1000000000", "9223372036854775807"}) {
    const std::string program = "[ ECHO 7; CONST v (vec int) (alloc " + length + "); ECHO 8 ]";
    expect_stop(run_command(command_for(program)), "memory-limit", "7\n");
  }
}

TEST_P(Limits, AProgramRunsInLittleMemoryUntilItKeepsTooMuch) {
  const char* hoarder = R"([
    CONST all (vec (vec int)) (alloc 100000); VAR i int; SET i 0; ECHO 7;
    WHILE true [ SET (nth all i) (alloc 1000); SET i (add i 1) ] ])";
  expect_stop(run_command(command_for(hoarder, {"--max-memory", "64"})), "memory-limit", "7\n");
}

TEST_P(Limits, ProgramsRunInALimitedAddressSpace) {
  if (has_shadow_memory) GTEST_SKIP() << "AddressSanitizer reserves terabytes";
  const ProcessResult run = run_in_shell(R"(ulimit -v 4000000; "$@")", command_for("[ ECHO 7 ]"));
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, "7\n");
}

TEST_P(Limits, AClosedPipeEndsTheProgramQuietly) {
  const ProcessResult run =
      run_in_shell(R"(trap '' PIPE; "$@" | head -1)", command_for(echo_for_ever));
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.out, "7\n");
  EXPECT_EQ(run.err, "");
}

TEST_P(Limits, AFullDiskIsReported) {
  const ProcessResult run = run_in_shell(R"("$@" >/dev/full)", command_for("[ ECHO 7 ]"));
  EXPECT_EQ(run.status, 2);
  EXPECT_TRUE(first_error(run).ends_with("[cannot-write]")) << run.err;
}

TEST_P(Limits, ATerminalGetsEachLineAtOnce) {
  const int screen = posix_openpt(O_RDWR | O_NOCTTY);
  ASSERT_EQ(unlockpt(screen), 0);
  const int terminal = open(ptsname(screen), O_WRONLY | O_NOCTTY);
  const pid_t child = start_writing_to(terminal, command_for(echo_then_spin));
  ASSERT_GT(child, 0);
  EXPECT_TRUE(read_some(screen).starts_with("7"));
  kill(child, SIGKILL);
  waitpid(child, nullptr, 0);
  close(terminal);
  close(screen);
}

// The output is one line more than the buffer holds, and that line is echoed within microseconds
// of the first write.
TEST_P(Limits, AnInterruptedProgramKeepsItsOutput) {
  const Words command = command_for(R"([
    VAR i int; SET i 0; WHILE (lt i 32770) [ ECHO 7; SET i (add i 1) ]; WHILE true [ SET i 0 ] ])");
  for (const int signal : {SIGINT, SIGTERM}) {
    const TemporaryFolder folder;
    const std::string path = folder.write("output", "");
    const int output = open(path.c_str(), O_WRONLY);
    const pid_t child = start_writing_to(output, command);
    ASSERT_GT(child, 0);
    clockid_t clock{};
    ASSERT_EQ(clock_getcpuclockid(child, &clock), 0);
    const auto milliseconds_run = [&] {
      timespec used{};
      clock_gettime(clock, &used);
      return (used.tv_sec * 1000) + (used.tv_nsec / 1'000'000);
    };
    const auto wait_until = [](auto has_happened) {
      for (int tries = 0; tries < 60'000 && !has_happened(); ++tries) usleep(1000);
    };
    wait_until([&] { return std::filesystem::file_size(path) > 0; });
    wait_until([&, start = milliseconds_run()] { return milliseconds_run() > start + 20; });

    kill(child, signal);
    int status = 0;
    waitpid(child, &status, 0);
    close(output);
    EXPECT_EQ(WTERMSIG(status), signal);
    EXPECT_EQ(std::filesystem::file_size(path), 2U * 32770);
  }
}

INSTANTIATE_TEST_SUITE_P(Engines, Limits,
                         testing::Values(Engine::Evaluator, Engine::Jit, Engine::Executable),
                         [](const auto& engine) { return name_of(engine.param); });

TEST(ProcessLimits, TheParserIsBoundInTime) {
  expect_stop(run_aps({"parse", "-", "--timeout", "0.02"}, long_program(400'000)), "time-limit",
              "");
}

TEST(ProcessLimits, TheParserIsBoundInMemory) {
  if (has_shadow_memory) GTEST_SKIP() << "the process is not watched under AddressSanitizer";
  expect_stop(run_aps({"run", "-", "--max-memory", "64"}, long_program(400'000)), "memory-limit",
              "");
}

TEST(ProcessLimits, EverySubcommandReportsAFullDisk) {
  for (Words command : {Words{"check", "-"}, Words{"parse", "-"}, Words{"--help"},
                        Words{"build", "-", "--emit", "llvm", "-o", "-"}}) {
    command.insert(command.begin(), aps_binary());
    EXPECT_EQ(run_in_shell(R"("$@" >/dev/full)", command, "[ ECHO 7 ]").status, 2) << command[1];
  }
}

}  // namespace
}  // namespace aps::test
