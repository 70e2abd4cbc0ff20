// The record of a grading: one JSON object a line, only ever added to. See docs/grading.md.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "course/grade/results.h"

namespace aps::grade {

struct Shard {
  std::size_t number = 1;  // from 1 to `count`
  std::size_t count = 1;
};

// What one `aps grade` set out to do.
struct Plan {
  Shard shard;
  std::string conditions;                       // the limits and the sandbox, in words
  std::map<std::string, std::string> tests;     // fingerprints by name
  std::vector<std::string> whole_class;         // the names of every shard's hand-ins
  std::map<std::string, std::string> hand_ins;  // this shard's: fingerprints by name

  // Two runs that have the same stamp are the same work.
  std::string stamp(const std::string& hand_in, const std::string& test) const;
};

struct StampedRun {
  std::string stamp;
  Run run;  // its `test` means nothing: a test's index changes when others are added
};

using RunKey = std::tuple<std::string, std::string, Part>;  // a hand-in, a test and a part

// What a journal says of its last grading, resumptions included.
struct Record {
  std::optional<Plan> plan;
  std::map<std::string, std::string> build_logs;
  std::map<RunKey, StampedRun> runs;
};

// JSON holds only UTF-8, so a file name that is anything else is read as Latin-1.
std::string name_in_journal(const std::string& name);

// Lines that a crash tore are passed over: their work counts as not done. Throws a Failure if the
// file cannot be read, is no journal, or is of a newer version.
Record read_journal(const std::filesystem::path& path);

// The only writer of a journal. Threads may share it. Each function throws a Failure if it fails.
class Journal {
 public:
  // Creates the file if need be. Refuses what read_journal refuses, and a journal in use.
  explicit Journal(std::filesystem::path path);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  // Gives the work that may be kept: none unless `resume`.
  Record start(const Plan& plan, bool resume);
  void add_build(const std::string& hand_in, const std::string& log);
  void add_run(const RunKey& key, const StampedRun& stamped);
  // What was added outlasts the process at once, and a power cut after this.
  void sync() const;

 private:
  void take_over();
  void append(std::string_view text);

  std::filesystem::path path_;
  int file_ = -1;
  Record earlier_;
  std::mutex writing_;
};

}  // namespace aps::grade
