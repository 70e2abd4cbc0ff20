// aps grade SUITE SUBMISSION...
#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <set>

#include "course/grade/grader.h"
#include "course/grade/hand_in.h"
#include "course/report/class_reports.h"
#include "driver/commands/commands.h"
#include "driver/console.h"
#include "driver/session.h"
#include "frontend/replace_file.h"
#include "frontend/wording.h"

namespace aps::driver {
namespace {

class GradeCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("SUITE", suite_, "A folder of .aps and .expected files, and any grade.toml");
    arguments.required("SUBMISSION", inputs_, "A folder for each hand-in; with --merge, journals");
    for (Report& report : reports_)
      arguments.option(report.option, "FILE", report.path, report.help);
    arguments.whole_number("-j,--jobs", "N", jobs_, 1, 1024,
                           "Hand-ins at once (default: one for each processor)");
    arguments.flag("--sandbox", sandbox_,
                   "Run hand-ins in bubblewrap, out of sight of the answers");
    arguments.seconds("--timeout", run_seconds_, "Limit each run, whatever grade.toml says");
    arguments.whole_number("--max-memory", "MIB", run_mib_, 1, most_mib,
                           "Limit each run, whatever grade.toml says");
    arguments.choice("--edition", dialect_.edition,
                     {{"auto", std::nullopt}, {"2018", Edition::Of2018}, {"2022", Edition::Of2022}},
                     "The edition of the tests, whatever grade.toml says", "APS_EDITION");
    arguments.option("--journal", "FILE", journal_,
                     "Where results are added as they come (default: in .aps-grade/)");
    arguments.flag("--resume", resume_, "Redo only the work that is unfinished or has changed");
    arguments.option("--shard", "I/N", shard_, "Grade only the Ith of N shares of the class");
    arguments.flag("--merge", merge_, "Make the reports from the journals of all the shards");
    settings_.declare_diagnostics(arguments);
  }

  Exit run() override {
    if (merge_ && (resume_ || sandbox_ || !shard_.empty() || !journal_.empty())) {
      throw UsageError(
          "--merge runs nothing: it takes no --resume, --sandbox, --shard or --journal");
    }
    // The limits are the hand-ins'. The grader takes the time and memory that its class needs.
    settings_.memory_mib = most_mib;
    const Session session(settings_);
    try {
      grade::GradedSuite suite = grade::load_suite(suite_, dialect_);
      warn_of_unused_configuration();
      write_reports(merge_ ? merge(suite) : run_class(suite));
      return Exit::Success;
    } catch (const Failure& failure) {
      return session.report(failure);
    }
  }

 private:
  using Path = std::filesystem::path;
  static constexpr std::uint64_t most_mib = std::uint64_t{1} << 24U;

  struct Report {
    const char* option;
    const char* help;
    std::string (*make)(const grade::ClassResults&);
    std::string path;
  };

  void warn_of_unused_configuration() const {
    std::error_code absent;
    if (exists(Path("grade.toml"), absent) && !exists(Path(suite_) / "grade.toml", absent)) {
      print_error(
          fmt::format("aps: warning: ./grade.toml is not read; it belongs in `{}`\n", suite_));
    }
  }

  grade::ClassResults merge(const grade::GradedSuite& suite) const {
    check_report_paths(inputs_);
    grade::ClassResults results = grade::merge_shards(suite, inputs_);
    check_gradescope(results.submissions.size());
    return results;
  }

  grade::ClassResults run_class(grade::GradedSuite& suite) const {
    const std::vector<grade::Submission> submissions = grade::name_submissions(inputs_);
    grade::Schedule schedule{{}, resume_, parse_shard(), jobs_, {}};
    const auto [number, count] = schedule.shard;
    check_gradescope((submissions.size() + count - number) / count);
    schedule.journal = choose_journal(suite.config, submissions, schedule.shard);
    check_report_paths({schedule.journal.string()});
    apply_options(suite.config, submissions, schedule.journal);
    if (isatty(STDERR_FILENO) != 0) {
      schedule.progress = [](std::size_t done, std::size_t total) {
        print_error(done == total ? "\r\x1b[K" : fmt::format("\rgraded {} of {}", done, total));
      };
    }
    grade::Grading grading = grade::grade_class(suite, submissions, schedule);
    if (resume_) {
      print_error(fmt::format("kept {} from `{}`, and made {}\n", counted(grading.runs_kept, "run"),
                              schedule.journal.string(), grading.runs_made));
    }
    return std::move(grading.results);
  }

  void apply_options(grade::Config& config, const std::vector<grade::Submission>& submissions,
                     const Path& journal) const {
    if (run_seconds_ > 0) {
      config.limits.time = std::chrono::milliseconds(std::llround(std::ceil(run_seconds_ * 1000)));
    }
    if (run_mib_ > 0) config.limits.memory_bytes = run_mib_ << 20U;
    config.sandbox = sandbox_;
    if (!sandbox_) return;
    // Journals, reports and other hand-ins hold answers too.
    config.out_of_sight.push_back(resolved(journal_.empty() ? journal.parent_path() : journal));
    for (const Report& report : reports_) {
      std::error_code ignored;
      if (std::filesystem::is_regular_file(report.path, ignored)) {
        config.out_of_sight.push_back(resolved(report.path));
      }
    }
    for (const auto& submission : submissions) config.out_of_sight.push_back(submission.folder);
    grade::check_sandbox(config);
  }

  grade::Shard parse_shard() const {
    if (shard_.empty()) return {};
    const auto number_in = [](std::string_view text) {
      std::uint32_t value = 0;
      const auto parsed = std::from_chars(text.data(), text.data() + text.size(), value);
      return parsed.ptr == text.data() + text.size() ? value : 0;
    };
    const std::size_t slash = shard_.find('/');
    const grade::Shard shard{number_in(shard_.substr(0, slash)),
                             number_in(shard_.substr(slash + 1))};
    if (slash == std::string::npos || shard.number < 1 || shard.number > shard.count) {
      throw UsageError(fmt::format("--shard takes I/N, with I from 1 to N, not `{}`", shard_));
    }
    return shard;
  }

  // A journal inside a hand-in would be copied with it, and would change its fingerprint.
  Path choose_journal(const grade::Config& config,
                      const std::vector<grade::Submission>& submissions,
                      const grade::Shard& shard) const {
    const auto is_in_a_hand_in = [&](const Path& path) {
      const Path inner = resolved(path);
      return std::ranges::any_of(submissions, [&](const grade::Submission& submission) {
        const Path outer = resolved(submission.folder);
        return std::ranges::mismatch(outer, inner).in1 == outer.end();
      });
    };
    if (!journal_.empty()) {
      if (is_in_a_hand_in(journal_)) throw UsageError("--journal must be outside the submissions");
      return journal_;
    }
    Path folder;
    while (is_in_a_hand_in(folder / ".") && resolved(folder / ".").has_relative_path()) {
      folder /= "..";
    }
    folder /= ".aps-grade";
    std::error_code error;
    std::filesystem::create_directory(folder, error);
    if (error) refuse_path(folder.string(), error.value(), "choose a journal with --journal");
    const std::string share =
        shard_.empty() ? "" : fmt::format(".{}-of-{}", shard.number, shard.count);
    return folder / fmt::format("{}{}.jsonl", resolved(config.suite).filename().string(), share);
  }

  void check_gradescope(std::size_t submissions) const {
    if (!reports_.back().path.empty() && submissions != 1) {
      throw UsageError(fmt::format("--gradescope reports on one submission, not {}", submissions));
    }
  }

  // A mistyped path is better found before an hour's work than after.
  void check_report_paths(const std::vector<std::string>& journals) const {
    std::set<Path> taken;
    for (const std::string& journal : journals) taken.insert(resolved(journal));
    for (const Report& report : reports_) {
      if (report.path.empty()) continue;
      const Path path = report.path == "-" ? Path("-") : resolved(report.path);
      if (!taken.insert(path).second) {
        throw UsageError(fmt::format("{} would overwrite `{}`, a journal or another report",
                                     report.option, report.path));
      }
      if (report.path == "-") continue;
      if (path.extension() == ".aps" || path.extension() == ".expected") {
        throw UsageError(
            fmt::format("{} would write `{}`, a test's file", report.option, report.path));
      }
      std::error_code ignored;
      if (std::filesystem::is_directory(path, ignored)) refuse_path(report.path, EISDIR);
      const Path written = std::filesystem::is_other(report.path, ignored)
                               ? Path(report.path)
                               : path.parent_path() / "";
      if (access(written.c_str(), W_OK) != 0) refuse_path(report.path, errno);
    }
  }

  void write_reports(const grade::ClassResults& results) const {
    for (const Report& report : reports_) {
      if (!report.path.empty()) replace_file(report.path, report.make(results), Permissions::Plain);
    }
    if (std::ranges::count(reports_, "-", &Report::path) == 0) print(report::class_table(results));
  }

  static Path resolved(const Path& path) {
    std::error_code error;
    const Path absolute = std::filesystem::absolute(path);
    const Path real = std::filesystem::weakly_canonical(absolute, error);
    return ((error ? absolute : real) / "").lexically_normal().parent_path();
  }

  [[noreturn]] static void refuse_path(const std::string& path, int error, std::string hint = "") {
    throw Failure({.code = Code::CannotWrite,
                   .message = fmt::format("cannot write `{}`: {}", path, std::strerror(error)),
                   .hint = std::move(hint)});
  }

  // Those that this process may use: a batch system gives a job only some of the machine's.
  static std::uint64_t usable_processors() {
    cpu_set_t usable;
    return sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 1;
  }

  static std::string gradescope_of_one(const grade::ClassResults& results) {
    return report::gradescope_json(results, results.submissions.front());
  }

  std::string suite_;
  std::vector<std::string> inputs_;
  std::array<Report, 5> reports_{{
      {"--csv", "Write the marks for a spreadsheet; - is standard output", report::class_csv, ""},
      {"--json", "Write every result as JSON", report::class_json, ""},
      {"--junit", "Write JUnit XML", report::class_junit, ""},
      {"--html", "Write one page on the class", report::class_html, ""},
      {"--gradescope", "Write Gradescope's results.json for one submission", gradescope_of_one, ""},
  }};
  std::uint64_t jobs_ = usable_processors();
  bool sandbox_ = false;
  double run_seconds_ = 0;     // 0 leaves the suite's limit,
  std::uint64_t run_mib_ = 0;  // and so does this
  Dialect dialect_;
  std::string journal_;
  bool resume_ = false;
  std::string shard_;
  bool merge_ = false;
  Settings settings_;
};

}  // namespace

const CommandInfo grade_command{"grade", "Mark students' implementations on a suite",
                                "aps grade suite hand-ins/* --csv marks.csv",
                                make_subcommand<GradeCommand>};

}  // namespace aps::driver
