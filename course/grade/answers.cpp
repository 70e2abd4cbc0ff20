#include "course/grade/answers.h"

#include <algorithm>
#include <csignal>
#include <optional>
#include <string_view>

namespace aps::grade {
namespace {

using OutputLines = std::vector<std::string>;

constexpr std::string_view ascii_digits = "0123456789";
constexpr std::string_view ascii_letters = "abcdefghijklmnopqrstuvwxyz";

std::string_view stripped_of(std::string_view text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

bool mentions(std::string_view line, std::initializer_list<std::string_view> phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) {
    return line.find(phrase) != std::string_view::npos;
  });
}

OutputLines raw_lines(std::string_view text) {
  OutputLines lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = text.substr(0, end);
    if (!stripped_of(line, " \t\r").empty()) lines.emplace_back(line);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

// In lower case, without colours or surrounding blanks.
std::string plain_line(std::string_view line) {
  std::string plain;
  bool in_colour_code = false;
  for (const char byte : line) {
    const char lower = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    if (byte == '\x1b' || in_colour_code) {
      in_colour_code = lower < 'a' || lower > 'z';
    } else {
      plain += lower;
    }
  }
  return std::string(stripped_of(plain, " \t\r"));
}

std::size_t integer_length(std::string_view text) {
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(text.find_first_not_of(ascii_digits, sign), text.size());
  return end > sign ? end : 0;
}

// Leaves out Prolog's comments, and warnings with the indented or quoted lines that follow them.
OutputLines telling_lines(std::string_view text) {
  OutputLines lines;
  bool in_warning = false;
  for (const std::string& raw : raw_lines(text)) {
    std::string line = plain_line(raw);
    const bool continues = raw.starts_with(' ') || raw.starts_with('\t') || mentions(line, {" |"});
    in_warning = line.starts_with("warning") || mentions(line, {": warning"}) ||
                 (in_warning && continues && integer_length(line) != line.size());
    if (!in_warning && !line.empty() && !line.starts_with('%')) lines.push_back(std::move(line));
  }
  return lines;
}

bool counts_no_error(std::string_view line) {
  return line.starts_with("0 error") || line.starts_with("0 erreur") ||
         mentions(line, {" 0 errors", "(0 error", "(0 erreur", "no error", "no type error",
                         "without error", "pas d'erreur", "aucune erreur", "sans erreur"});
}

bool is_error_message(std::string_view line) {
  return mentions(line,
                  {"error", "erreur", "exception", "failure", "failed", "fatal", "panic", "by zero",
                   "by_zero", "par zero", "par zéro", "out of bounds", "out of range"}) &&
         !counts_no_error(line);
}

// A script goes on after one of its commands is missing or dies, and then seems to refuse.
std::optional<Status> breakdown_told_by(const OutputLines& errors) {
  for (const std::string& line : errors) {
    const std::string_view rest =
        std::string_view(line).substr(std::min(line.find(": "), line.size()));
    const bool from_shell =
        rest.starts_with(": line ") || (!rest.empty() && integer_length(rest.substr(2)) > 0);
    if ((from_shell && (line.ends_with(": not found") || line.ends_with(": permission denied"))) ||
        line.starts_with("bwrap: ") ||
        mentions(line, {"command not found", "no such file or directory", "source_sink",
                        "could not find or load main class", "unable to access jarfile",
                        "modulenotfounderror"})) {
      return Status::Missing;
    }
    if (line == "killed" || line == "aborted" ||
        mentions(line, {"segmentation fault", "core dumped", "floating point exception",
                        "stack_overflow", "stack overflow", "stackoverflowerror", "stack limit",
                        "recursionerror", "out_of_memory", "out of memory", "memoryerror"})) {
      return Status::Crashed;
    }
  }
  return std::nullopt;
}

std::optional<Status> breakdown_of(const Execution& execution) {
  switch (execution.ending) {
    case Ending::NotStarted: return Status::Missing;
    case Ending::Timeout: return Status::Timeout;
    case Ending::Flood: return Status::Flood;
    case Ending::Signalled:
    case Ending::OutOfMemory: return Status::Crashed;
    case Ending::Exited: break;
  }
  // The statuses by which `timeout` and shells report the same things.
  if (execution.code == 124) return Status::Timeout;
  if (execution.code == 126 || execution.code == 127) return Status::Missing;
  if (execution.code > 128 && execution.code < 128 + NSIG) return Status::Crashed;
  return std::nullopt;
}

// Whether a line is `word` alone or, if `labelled`, has it as in "typing: ok" or "ko: line 3".
bool some_line_says(const OutputLines& lines, std::string_view word, bool labelled) {
  return std::ranges::any_of(lines, [&](std::string_view line) {
    line = stripped_of(line, " .!;\"'[]()*=>|:-");
    return line == word || (labelled && (line.substr(line.find_last_of(" \t:=[") + 1) == word ||
                                         line.substr(0, line.find_first_of(" \t:,]")) == word));
  });
}

std::optional<std::string> lenient_verdict(const Execution& execution) {
  const OutputLines lines = telling_lines(execution.out);
  const auto is = [&](std::string_view word) { return some_line_says(lines, word, false); };
  const auto has = [&](std::string_view word) { return some_line_says(lines, word, true); };
  if (is("ok") && is("ko")) return std::nullopt;
  if (is("ok")) return "ok";
  const bool denies = std::ranges::any_of(lines, [](const std::string& line) {
    return is_error_message(line) || mentions(line, {"not ok", "pas ok"});
  });
  if (has("ko") || denies || is("false")) return "ko";
  // Prolog's top level prints `true` after any goal, whatever the typer found.
  if (is("void")) return "ok";
  if (execution.code != 0) return "ko";
  if (has("false")) return "ko";
  if (has("ok") || has("void") || has("true")) return "ok";
  const OutputLines errors = telling_lines(execution.err);
  if (some_line_says(errors, "ko", false) || std::ranges::any_of(errors, is_error_message)) {
    return "ko";
  }
  return lines.empty() ? std::optional<std::string>("ok") : std::nullopt;
}

std::optional<std::string> strict_verdict(const Execution& execution) {
  const std::string_view word = stripped_of(execution.out, " \t\r\n");
  if (word == "ko" || (word == "ok" && execution.code == 0)) return std::string(word);
  return std::nullopt;
}

// Moves the integers that start `line` to `numbers`. Before a message, only those closed by `;`
// are output: in "3 is out of range", 3 is part of the message.
void take_numbers(std::string_view& line, bool before_message, std::string& numbers) {
  while (const std::size_t length = integer_length(line)) {
    const std::string_view rest = stripped_of(line.substr(length), " \t");
    if (before_message && !rest.starts_with(';')) return;
    numbers.append(line.substr(0, length)).append("\n");
    line = stripped_of(rest, " \t;");
  }
}

std::optional<std::string> lenient_output(const Execution& execution) {
  std::string numbers;
  bool stopped = false;
  for (const std::string& whole : telling_lines(execution.out)) {
    std::string_view line = whole;
    std::string found;
    take_numbers(line, false, found);
    const std::string_view word = stripped_of(line, ".!;");
    const bool is_word = word.find_first_not_of(ascii_letters) == std::string_view::npos;
    const bool is_message = is_error_message(line) || word == "ko" || word == "false" ||
                            (!is_word && (stopped || execution.code != 0));
    if (!is_message && !is_word) return std::nullopt;
    if (is_message) {
      found.clear();
      line = whole;
      take_numbers(line, true, found);
    }
    if (stopped && !found.empty()) return std::nullopt;  // it went on after its error
    numbers += found;
    stopped = stopped || is_message;
  }
  const bool failed = stopped || execution.code != 0 ||
                      std::ranges::any_of(telling_lines(execution.err), is_error_message);
  return failed ? numbers + "error\n" : numbers;
}

std::optional<std::string> strict_output(const Execution& execution) {
  std::string numbers;
  for (const std::string& raw : raw_lines(execution.out)) {
    const std::string_view line = stripped_of(raw, " \t\r");
    if (integer_length(line) != line.size()) return std::nullopt;
    numbers.append(line).append("\n");
  }
  return execution.code != 0 ? numbers + "error\n" : numbers;
}

std::optional<std::string> answer_in(const Execution& execution, Part part, bool strict) {
  if (part == Part::Typing) return strict ? strict_verdict(execution) : lenient_verdict(execution);
  return strict ? strict_output(execution) : lenient_output(execution);
}

}  // namespace

Run judge(const Execution& execution, const GradedTest& test, Part part, const Reading& reading) {
  Run run;
  run.part = part;
  std::optional<Status> breakdown = breakdown_of(execution);
  std::optional<std::string> answer;
  if (!breakdown) {
    answer = answer_in(execution, part, reading.strict);
    // An answer that was really given stands. A refusal or a silence may hide a breakdown.
    if (!answer || *answer == "ko" || answer->ends_with("error\n") || execution.out.empty()) {
      breakdown = breakdown_told_by(telling_lines(execution.err));
    }
  }
  if (breakdown || !answer) {
    run.status = breakdown.value_or(Status::Unreadable);
    return run;
  }
  run.answer = *answer;
  run.status = run.answer == expected_answer(test, part) ? Status::Passed : Status::Wrong;
  return run;
}

}  // namespace aps::grade
