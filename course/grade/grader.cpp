#include "course/grade/grader.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <set>
#include <thread>

#include "course/grade/diagnosis.h"
#include "course/grade/hand_in.h"
#include "course/grade/marks.h"
#include "frontend/diagnostic.h"

namespace aps::grade {
namespace {

std::string last_components(const std::filesystem::path& folder, std::size_t count) {
  std::filesystem::path start = folder;
  for (; count > 0 && start.has_relative_path(); --count) start = start.parent_path();
  return name_in_journal(folder.lexically_relative(start).generic_string());
}

std::map<std::string, std::string> fingerprints_by_test(const GradedSuite& suite) {
  std::map<std::string, std::string> fingerprints;
  for (std::size_t test = 0; test < suite.tests.size(); ++test) {
    fingerprints[name_in_journal(suite.tests[test].name)] = suite.fingerprints[test];
  }
  return fingerprints;
}

std::string conditions_of(const Config& config) {
  return fmt::format("{} ms, {} MiB{}", config.limits.time.count(),
                     config.limits.memory_bytes >> 20U, config.sandbox ? ", sandbox" : "");
}

// A run that a hand-in owes.
struct OwedRun {
  std::size_t index = 0;  // into its `runs`
  RunKey key;
  std::string stamp;
};

// Gives a hand-in a place for each of its runs, fills those that the record has, and lists the
// rest.
std::vector<OwedRun> recall_runs(const GradedSuite& suite, const Plan& plan, const Record& record,
                                 SubmissionResults& submission) {
  std::vector<OwedRun> owed;
  for (std::size_t test = 0; test < suite.tests.size(); ++test) {
    const std::string test_name = name_in_journal(suite.tests[test].name);
    const std::string stamp = plan.stamp(submission.name, test_name);
    for (const Part part : {Part::Typing, Part::Evaluation}) {
      if (part == Part::Evaluation && !suite.tests[test].is_well_typed()) continue;
      const RunKey key{submission.name, test_name, part};
      const auto found = record.runs.find(key);
      const bool known = found != record.runs.end() && found->second.stamp == stamp;
      if (!known) owed.push_back({submission.runs.size(), key, stamp});
      submission.runs.push_back(known ? found->second.run
                                      : Run{test, part, Status::Missing, "", ""});
      submission.runs.back().test = test;
    }
  }
  // Students see what they print on a visible test, so none may come after a hidden one.
  std::ranges::stable_partition(owed, [&](const OwedRun& run) {
    return !suite.tests[submission.runs[run.index].test].hidden;
  });
  const auto log = record.build_logs.find(submission.name);
  if (log != record.build_logs.end()) submission.build_log = log->second;
  return owed;
}

// Calls `work` for each index below `count`. The first exception stops all, and is thrown here.
void share_among_threads(std::size_t count, std::size_t threads,
                         const std::function<void(std::size_t, const std::atomic<bool>&)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> stopping = false;
  std::exception_ptr first_error;
  const auto serve = [&] {
    try {
      for (std::size_t index = next++; index < count && !stopping; index = next++) {
        work(index, stopping);
      }
    } catch (...) {
      if (!stopping.exchange(true)) first_error = std::current_exception();
    }
  };
  std::vector<std::jthread> workers(std::min(count, threads));
  for (std::jthread& worker : workers) worker = std::jthread(serve);
  workers.clear();
  if (first_error) std::rethrow_exception(first_error);
}

ClassResults conclude_grading(const GradedSuite& suite,
                              std::vector<SubmissionResults> submissions) {
  ClassResults results{name_in_journal(suite.config.suite.filename().string()), suite.tests,
                       std::move(submissions)};
  mark(results, suite.config.weights);
  diagnose(results);
  return results;
}

[[noreturn]] void refuse_merge(const std::string& reason, std::string hint = "") {
  throw Failure(
      {.code = Code::CannotRead, .message = "cannot merge: " + reason, .hint = std::move(hint)});
}

void check_same_grading(const Plan& plan, const Plan& first, const std::string& pair) {
  if (plan.shard.count != first.shard.count) {
    refuse_merge(fmt::format("{} split the class in {} and in {}", pair, first.shard.count,
                             plan.shard.count));
  }
  if (plan.whole_class != first.whole_class) {
    refuse_merge(pair + " are of different classes", "give every shard all the submissions");
  }
  if (plan.conditions != first.conditions) {
    refuse_merge(fmt::format("{} ran under different conditions ({}; {})", pair, first.conditions,
                             plan.conditions));
  }
}

}  // namespace

std::vector<Submission> name_submissions(const std::vector<std::string>& folders) {
  std::set<std::filesystem::path> distinct;
  for (const std::string& folder : folders) {
    if (folder.empty()) {
      throw Failure({.code = Code::CannotRead, .message = "a submission's path is empty"});
    }
    distinct.insert((std::filesystem::absolute(folder) / "").lexically_normal().parent_path());
  }
  std::vector<Submission> submissions;
  submissions.reserve(distinct.size());
  for (std::size_t depth = 1; !distinct.empty(); ++depth) {
    std::multiset<std::string> names;
    for (const auto& folder : distinct) names.insert(last_components(folder, depth));
    std::erase_if(distinct, [&](const std::filesystem::path& folder) {
      const std::string name = last_components(folder, depth);
      if (names.count(name) == 1) {
        submissions.push_back({name, folder});
      } else if (name == last_components(folder, depth + 1) && depth > name.size()) {
        throw Failure({.code = Code::CannotRead,
                       .message = fmt::format("two submissions are both named `{}`", name)});
      }
      return names.count(name) == 1;
    });
  }
  std::ranges::sort(submissions, {}, &Submission::name);
  return submissions;
}

Grading grade_class(const GradedSuite& suite, const std::vector<Submission>& whole_class,
                    const Schedule& schedule) {
  Plan plan{schedule.shard, conditions_of(suite.config), fingerprints_by_test(suite), {}, {}};
  std::vector<Submission> share;
  for (std::size_t index = 0; index < whole_class.size(); ++index) {
    const Submission& submission = whole_class[index];
    plan.whole_class.push_back(submission.name);
    if (index % plan.shard.count + 1 != plan.shard.number) continue;
    plan.hand_ins[submission.name] = fingerprint_of(submission.folder);
    share.push_back(submission);
  }
  Journal journal(schedule.journal);
  const Record record = journal.start(plan, schedule.resume);

  Grading grading;
  std::vector<SubmissionResults> submissions(share.size());
  std::mutex counting;
  std::size_t done = 0;
  const auto grade_one = [&](std::size_t index, const std::atomic<bool>& stopping) {
    SubmissionResults& submission = submissions[index];
    submission.name = share[index].name;
    const std::vector<OwedRun> owed = recall_runs(suite, plan, record, submission);
    if (!owed.empty()) {
      HandIn hand_in(share[index].folder, suite);
      submission.build_log = hand_in.build_log();
      journal.add_build(submission.name, submission.build_log);
      for (const OwedRun& next : owed) {
        if (stopping) return;
        Run& run = submission.runs[next.index];
        run = hand_in.run(run.test, run.part);
        journal.add_run(next.key, {next.stamp, run});
      }
      journal.sync();
    }
    const std::scoped_lock lock(counting);
    grading.runs_made += owed.size();
    grading.runs_kept += submission.runs.size() - owed.size();
    if (schedule.progress) schedule.progress(++done, share.size());
  };
  share_among_threads(share.size(), schedule.jobs, grade_one);
  grading.results = conclude_grading(suite, std::move(submissions));
  return grading;
}

ClassResults merge_shards(const GradedSuite& suite, const std::vector<std::string>& journals) {
  std::optional<Plan> first;
  std::map<std::size_t, std::string> journal_of_shard;
  std::vector<SubmissionResults> submissions;
  for (const std::string& journal : journals) {
    const Record record = read_journal(journal);
    const auto refuse_unfinished = [&] {
      refuse_merge(fmt::format("`{}` is unfinished", journal), "run its shard again with --resume");
    };
    if (!record.plan) refuse_unfinished();
    const Plan& plan = record.plan.value();
    if (plan.tests != fingerprints_by_test(suite)) {
      refuse_merge(fmt::format("`{}` is of another suite, or the suite has changed", journal),
                   "give the same suite and --edition, or run its shard again with --resume");
    }
    if (!first) first = plan;
    check_same_grading(plan, *first, fmt::format("`{}` and `{}`", journals.front(), journal));
    const auto [other, is_new] = journal_of_shard.emplace(plan.shard.number, journal);
    if (!is_new) {
      refuse_merge(fmt::format("shard {}/{} is given twice, as `{}` and `{}`", plan.shard.number,
                               plan.shard.count, other->second, journal));
    }
    for (const auto& [name, fingerprint] : plan.hand_ins) {
      SubmissionResults& submission = submissions.emplace_back();
      submission.name = name;
      if (!recall_runs(suite, plan, record, submission).empty()) refuse_unfinished();
    }
  }
  if (!first) refuse_merge("there is no journal");
  for (std::size_t number = 1; number <= first->shard.count; ++number) {
    if (!journal_of_shard.contains(number)) {
      refuse_merge(fmt::format("shard {}/{} is missing", number, first->shard.count));
    }
  }
  std::ranges::sort(submissions, {}, &SubmissionResults::name);
  if (!std::ranges::equal(submissions, first->whole_class, {}, &SubmissionResults::name)) {
    refuse_merge("the shards do not make up the class");
  }
  return conclude_grading(suite, std::move(submissions));
}

}  // namespace aps::grade
