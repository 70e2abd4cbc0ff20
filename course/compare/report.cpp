#include "course/compare/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <vector>

#include "course/compare/parting.h"
#include "course/derive/prover.h"
#include "frontend/parse.h"

namespace aps::compare {
namespace {

constexpr std::size_t numbers_in_a_cell = 6;

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string output_cell(const run::Outcome& outcome) {
  const auto count = static_cast<std::size_t>(std::ranges::count(outcome.output, '\n'));
  if (count == 0) return "(none)";
  std::istringstream stream(outcome.output);
  std::string cell;
  std::string number;
  for (std::size_t shown = 0; shown < numbers_in_a_cell && stream >> number; ++shown) {
    cell += (shown == 0 ? "" : " ") + number;
  }
  return count > numbers_in_a_cell ? fmt::format("{} ... ({} lines)", cell, count) : cell;
}

std::string ending_cell(const run::Outcome& outcome) {
  if (!outcome.error) return "ok";
  if (!outcome.position) return fmt::format("error: {}", outcome.ending());
  return fmt::format("error: {} at {}:{}", outcome.ending(), outcome.position->line,
                     outcome.position->column);
}

bool share_rules(const Row& first, const Row& second) {
  return first.semantics.dialect.edition == second.semantics.dialect.edition &&
         first.semantics.variants.empty() && second.semantics.variants.empty();
}

// The table cuts a long output short.
std::string first_differing_line(const Row& first, const Row& second) {
  const std::vector<std::string> ours = lines_of(first.outcome.output);
  const std::vector<std::string> theirs = lines_of(second.outcome.output);
  const auto [our, their] = std::ranges::mismatch(ours, theirs);
  if (our == ours.end() && their == theirs.end()) return "";
  return fmt::format("  line {} of the output: {} against {}\n", our - ours.begin() + 1,
                     our == ours.end() ? "nothing" : *our,
                     their == theirs.end() ? "nothing" : *their);
}

std::string describe_parting(const std::shared_ptr<const Source>& source, const Row& first,
                             const Row& second, std::size_t memory_bytes) {
  const bool verdicts_differ =
      first.outcome.is(Category::Type) || second.outcome.is(Category::Type);
  const auto derivation_of = [&](const Row& row) {
    const auto derive = verdicts_differ ? derive::derive_typing : derive::derive_evaluation;
    return derive(parse(source, row.semantics.dialect), row.semantics.variants,
                  derive::default_node_limit, memory_bytes)
        .derivation;
  };
  const std::optional<Parting> parting = find_parting(derivation_of(first), derivation_of(second));
  if (!parting) {
    return fmt::format("  they do not part in the first {} judgements\n",
                       derive::default_node_limit);
  }
  const Position at = source->position(parting->range.begin);
  std::string text = fmt::format("  their {} part at {}:{}\n",
                                 verdicts_differ ? "typings" : "evaluations", at.line, at.column);
  const std::size_t width = std::max(first.label.size(), second.label.size());
  const auto add = [&](const Row& row, const Step& step) {
    text += fmt::format("    {:{}}  ({}) {}\n", row.label, width,
                        step.rule.empty() ? "no rule" : step.rule, step.judgement);
    for (const std::string& detail : step.details) {
      text += fmt::format("    {:{}}    {}\n", "", width, detail);
    }
  };
  add(first, parting->steps[0]);
  add(second, parting->steps[1]);
  return text;
}

}  // namespace

bool differs_from(const Row& reference, const Row& row) {
  const bool failed_elsewhere = share_rules(reference, row) && row.outcome.is(Category::RunTime) &&
                                reference.outcome.position != row.outcome.position;
  return failed_elsewhere || run::differ(reference.outcome, row.outcome);
}

std::string table_of(std::span<const Row> rows) {
  std::vector<std::array<std::string, 4>> cells{{"semantics", "output", "ending", ""}};
  for (const Row& row : rows) {
    cells.push_back({row.label, output_cell(row.outcome), ending_cell(row.outcome),
                     differs_from(rows.front(), row) ? "differs" : ""});
  }
  std::array<std::size_t, 3> widths{};
  for (const auto& line : cells) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], line[column].size());
    }
  }
  std::string table;
  for (const auto& [label, output, ending, verdict] : cells) {
    table += fmt::format("  {:{}}  {:{}}  {:{}}  {}", label, widths[0], output, widths[1], ending,
                         widths[2], verdict);
    table.erase(table.find_last_not_of(' ') + 1);
    table += '\n';
  }
  return table;
}

std::string explain_difference(const std::shared_ptr<const Source>& source, const Row& first,
                               const Row& second, const run::Limits& limits) {
  std::string text = fmt::format("{} against {}\n", first.label, second.label);
  text += first_differing_line(first, second);
  for (const Row* row : {&first, &second}) {
    if (row->outcome.error) text += fmt::format("  {}: {}\n", row->label, row->outcome.message);
  }
  const bool both_parse =
      !first.outcome.is(Category::Syntax) && !second.outcome.is(Category::Syntax);
  if (!both_parse || share_rules(first, second)) return text;
  run::run_in_children(
      1, limits,
      [&](std::size_t) -> run::Outcome {
        try {
          return {.output = describe_parting(source, first, second, limits.memory_bytes)};
        } catch (const Failure& failure) {
          return run::Outcome::stopped_by(failure.diagnostics().front(), *source);
        }
      },
      [&](std::size_t, const run::Outcome& said) {
        text += said.error ? fmt::format("  no derivation: {}\n", said.message) : said.output;
      });
  return text;
}

}  // namespace aps::compare
