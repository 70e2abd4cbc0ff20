#include "course/grade/journal.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <nlohmann/json.hpp>
#include <utility>

#include "frontend/diagnostic.h"

namespace aps::grade {
namespace {

using JournalLine = nlohmann::json;

constexpr int journal_version = 1;
constexpr std::string_view journal_kind = "aps grade";
// In the order of the enumerators.
constexpr std::array<std::string_view, 2> journal_parts{"typing", "evaluation"};
constexpr std::array<std::string_view, 8> journal_statuses{
    "passed", "wrong", "unreadable", "timeout", "flood", "crashed", "missing", "unbuilt"};

[[noreturn]] void refuse_journal(Code code, const std::filesystem::path& path,
                                 std::string_view reason, std::string hint = "") {
  throw Failure(
      {.code = code,
       .message = fmt::format("cannot {} the journal `{}`: {}",
                              code == Code::CannotRead ? "read" : "write", path.string(), reason),
       .hint = std::move(hint)});
}

std::string journal_text(const JournalLine& line) {
  return line.dump(-1, ' ', false, JournalLine::error_handler_t::replace) + "\n";
}

std::string journal_heading() {
  return journal_text({{"journal", journal_kind}, {"version", journal_version}});
}

template <typename Enum, std::size_t count>
Enum enumerator_named(const JournalLine& word, const std::array<std::string_view, count>& words) {
  const auto found = std::ranges::find(words, word.get<std::string>());
  if (found == words.end()) throw std::invalid_argument("an unknown word");
  return static_cast<Enum>(found - words.begin());
}

Plan plan_in(const JournalLine& line) {
  Plan plan;
  line.at("shard").get_to(plan.shard.number);
  line.at("shards").get_to(plan.shard.count);
  line.at("conditions").get_to(plan.conditions);
  line.at("tests").get_to(plan.tests);
  line.at("class").get_to(plan.whole_class);
  line.at("hand_ins").get_to(plan.hand_ins);
  if (plan.shard.number < 1 || plan.shard.number > plan.shard.count) {
    throw std::invalid_argument("no such shard");
  }
  return plan;
}

void replay_event(const JournalLine& line, Record& record) {
  const auto text = [&](const char* field) { return line.at(field).get<std::string>(); };
  const std::string event = text("event");
  if (event == "start") {
    if (!line.at("resume").get<bool>()) record = {};
    record.plan = plan_in(line);
  } else if (event == "build") {
    record.build_logs[text("hand_in")] = text("log");
  } else if (event == "run") {
    const Run run{.part = enumerator_named<Part>(line.at("part"), journal_parts),
                  .status = enumerator_named<Status>(line.at("status"), journal_statuses),
                  .answer = text("answer"),
                  .excerpt = text("excerpt")};
    record.runs[{text("hand_in"), text("test"), run.part}] = {text("stamp"), run};
  } else {
    throw std::invalid_argument("an unknown event");
  }
}

void check_journal_heading(std::string_view text, const std::filesystem::path& path) {
  const JournalLine heading = JournalLine::parse(text, nullptr, false);
  if (!heading.contains("journal") || heading["journal"] != journal_kind ||
      !heading.contains("version") || !heading["version"].is_number_unsigned()) {
    refuse_journal(Code::CannotRead, path, "it was not written by `aps grade`");
  }
  if (heading["version"] > journal_version) {
    refuse_journal(Code::CannotRead, path,
                   fmt::format("its version is {}, and this aps reads version {}",
                               heading["version"].dump(), journal_version),
                   "use a newer aps, or another journal");
  }
}

Record replay_journal(std::string_view text, const std::filesystem::path& path) {
  Record record;
  if (journal_heading().starts_with(text)) return record;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (number == 1) {
      check_journal_heading(line, path);
      continue;
    }
    const JournalLine event = JournalLine::parse(line, nullptr, false);
    if (event.is_discarded()) continue;  // torn; it is no longer the last once work has resumed
    try {
      replay_event(event, record);
    } catch (const std::exception&) {
      refuse_journal(Code::CannotRead, path, fmt::format("line {} is damaged", number),
                     "remove that line, or use another journal");
    }
  }
  return record;
}

std::string journal_contents(int file, const std::filesystem::path& path) {
  struct stat about{};
  if (fstat(file, &about) != 0 || !S_ISREG(about.st_mode)) {
    refuse_journal(Code::CannotRead, path, "it is not an ordinary file");
  }
  std::string text;
  std::array<char, 65536> buffer{};
  for (;;) {
    const ssize_t count = read(file, buffer.data(), buffer.size());
    if (count == 0) return text;
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) refuse_journal(Code::CannotRead, path, std::strerror(errno));
  }
}

}  // namespace

std::string Plan::stamp(const std::string& hand_in, const std::string& test) const {
  return fmt::format("{} {} {}", hand_ins.at(hand_in), tests.at(test), conditions);
}

std::string name_in_journal(const std::string& name) {
  if (JournalLine::parse(journal_text(name)) == name) return name;
  std::string converted;
  for (const unsigned char byte : name) {
    if (byte >= 0x80U) converted += static_cast<char>(0xC0U | (byte >> 6U));
    converted += static_cast<char>(byte >= 0x80U ? byte & 0xBFU : byte);
  }
  return converted;
}

Record read_journal(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) refuse_journal(Code::CannotRead, path, std::strerror(errno));
  std::string text;
  try {
    text = journal_contents(file, path);
  } catch (...) {
    close(file);
    throw;
  }
  close(file);
  return replay_journal(text, path);
}

Journal::Journal(std::filesystem::path path)
    : path_(std::move(path)),
      file_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK, 0666)) {
  if (file_ < 0) refuse_journal(Code::CannotWrite, path_, std::strerror(errno));
  try {
    take_over();
  } catch (...) {
    close(file_);
    throw;
  }
}

Journal::~Journal() { close(file_); }

void Journal::take_over() {
  // Unlike that of `flock`, this lock does not pass to children, which might outlive a kill.
  struct flock whole_file{};
  whole_file.l_type = F_WRLCK;
  whole_file.l_whence = SEEK_SET;
  if (fcntl(file_, F_SETLK, &whole_file) != 0) {
    const bool taken = errno == EACCES || errno == EAGAIN;
    refuse_journal(Code::CannotWrite, path_,
                   taken ? "another `aps grade` is using it" : std::strerror(errno),
                   "choose another with --journal");
  }
  const std::string text = journal_contents(file_, path_);
  earlier_ = replay_journal(text, path_);
  const std::string heading = journal_heading();
  if (heading.starts_with(text)) {
    append(heading.substr(text.size()));
  } else if (!text.ends_with('\n')) {
    append("\n");
  }
}

Record Journal::start(const Plan& plan, bool resume) {
  append(journal_text({{"event", "start"},
                       {"resume", resume},
                       {"shard", plan.shard.number},
                       {"shards", plan.shard.count},
                       {"conditions", plan.conditions},
                       {"tests", plan.tests},
                       {"class", plan.whole_class},
                       {"hand_ins", plan.hand_ins}}));
  Record kept = std::exchange(earlier_, {});
  if (!resume) kept = {};
  kept.plan = plan;
  return kept;
}

void Journal::add_build(const std::string& hand_in, const std::string& log) {
  append(journal_text({{"event", "build"}, {"hand_in", hand_in}, {"log", log}}));
}

void Journal::add_run(const RunKey& key, const StampedRun& stamped) {
  const auto& [hand_in, test, part] = key;
  append(
      journal_text({{"event", "run"},
                    {"hand_in", hand_in},
                    {"test", test},
                    {"part", journal_parts.at(static_cast<std::size_t>(part))},
                    {"stamp", stamped.stamp},
                    {"status", journal_statuses.at(static_cast<std::size_t>(stamped.run.status))},
                    {"answer", stamped.run.answer},
                    {"excerpt", stamped.run.excerpt}}));
}

void Journal::sync() const {
  if (fdatasync(file_) != 0) refuse_journal(Code::CannotWrite, path_, std::strerror(errno));
}

void Journal::append(std::string_view text) {
  const std::scoped_lock lock(writing_);
  while (!text.empty()) {
    const ssize_t count = write(file_, text.data(), text.size());
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) refuse_journal(Code::CannotWrite, path_, std::strerror(errno));
  }
}

}  // namespace aps::grade
