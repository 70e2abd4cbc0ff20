// Runs a class's hand-ins on a suite, or gathers the journals of the shards that did.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "course/grade/config.h"
#include "course/grade/journal.h"
#include "course/grade/results.h"

namespace aps::grade {

struct Submission {
  std::string name;
  std::filesystem::path folder;  // absolute
};

// By name. A name is the folder's, after as many of its parents' as it takes to tell it from the
// others. A folder given twice counts once.
std::vector<Submission> name_submissions(const std::vector<std::string>& folders);

struct Schedule {
  std::filesystem::path journal;
  bool resume = false;
  Shard shard;
  std::size_t jobs = 1;  // hand-ins at once
  // Called after each hand-in, by one thread at a time.
  std::function<void(std::size_t done, std::size_t total)> progress;
};

struct Grading {
  ClassResults results;       // marked and diagnosed
  std::size_t runs_kept = 0;  // taken from the journal
  std::size_t runs_made = 0;
};

// Both throw a Failure if they cannot give every mark, and fork as `diagnose` does.
Grading grade_class(const GradedSuite& suite, const std::vector<Submission>& whole_class,
                    const Schedule& schedule);
ClassResults merge_shards(const GradedSuite& suite, const std::vector<std::string>& journals);

}  // namespace aps::grade
