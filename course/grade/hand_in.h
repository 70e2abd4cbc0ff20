// One submission, copied to a scratch folder, built there and run on tests.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "course/grade/config.h"
#include "course/grade/results.h"

namespace aps::grade {

// Changes with the names, contents and execute bits of a submission's files, not with their dates
// or its place. Throws a Failure if it is no folder.
std::string fingerprint_of(const std::filesystem::path& submission);

// Throws a Failure that says why, if bubblewrap cannot work here. Call it once, before grading.
void check_sandbox(const Config& config);

// Each HandIn serves one thread at a time; different ones may be used at once.
class HandIn {
 public:
  // Copies and builds. `suite` must outlive this. Whatever is wrong with the submission shows in
  // its runs; a Failure, here or in `run`, means that the grader's own machine is at fault.
  HandIn(const std::filesystem::path& submission, const GradedSuite& suite);
  HandIn(const HandIn&) = delete;
  HandIn& operator=(const HandIn&) = delete;
  ~HandIn();

  // Empty unless a build failed.
  const std::string& build_log() const;

  // `test` is an index into the suite's tests.
  Run run(std::size_t test, Part part);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace aps::grade
