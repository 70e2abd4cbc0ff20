// aps explain [CODE]
#include <fmt/core.h>

#include <sstream>
#include <utility>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "embedded/error_pages.h"
#include "frontend/diagnostic.h"
#include "frontend/spelling.h"
#include "interp/rule_engine.h"

namespace aps::driver {
namespace {

std::string list_of_codes() {
  constexpr std::pair<Category, std::string_view> headings[] = {
      {Category::Syntax, "Syntax errors"}, {Category::Type, "Type errors"},
      {Category::Warning, "Warnings"},     {Category::RunTime, "Run-time errors"},
      {Category::Limit, "Limits"},         {Category::Usage, "Files"},
      {Category::Note, "Notes"},           {Category::Bug, "Bugs of aps"}};
  std::string list;
  for (const auto& [category, heading] : headings) {
    list += fmt::format("{}{}:\n", list.empty() ? "" : "\n", heading);
    for (const Code code : all_codes()) {
      if (category_of(code) == category) list += fmt::format("  {}\n", name_of(code));
    }
  }
  return list;
}

// The title is underlined, and an example is indented, under the options that it needs.
std::string for_terminal(std::string_view markdown) {
  constexpr std::string_view fence = "```";
  std::istringstream lines{std::string(markdown)};
  std::string text;
  const auto skip_a_line = [&] {
    if (!text.ends_with("\n\n")) text += '\n';
  };
  bool in_example = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(fence)) {
      in_example = !in_example;
      skip_a_line();
      if (const std::size_t options = line.find(' '); options != std::string::npos) {
        text += fmt::format("  with{}\n\n", line.substr(options));
      }
    } else if (line.empty()) {
      skip_a_line();
    } else if (in_example) {
      text += fmt::format("    {}\n", line);
    } else if (line.starts_with("# ")) {
      text += fmt::format("{}\n{}\n", line.substr(2), std::string(line.size() - 2, '='));
    } else {
      text += line + "\n";
    }
  }
  if (text.ends_with("\n\n")) text.pop_back();
  return text;
}

// The clauses whose comment lists that name, as in `% (IF0, IF1) ...`, each under its file's path.
std::string clauses_named(const std::string& name) {
  std::string text;
  const auto search = [&](std::string_view folder, embedded::Files files) {
    for (const embedded::File& file : files) {
      if (file.name.starts_with("variants/")) continue;
      std::istringstream lines{std::string(file.contents)};
      bool in_rule = false;
      for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("% (")) {
          const std::string names = ", " + line.substr(3, line.find(')') - 3) + ",";
          in_rule = names.find(", " + name + ",") != std::string::npos;
          if (in_rule)
            text += fmt::format("{}In {}{}:\n\n", text.empty() ? "" : "\n", folder, file.name);
        }
        in_rule = in_rule && !line.empty();
        if (in_rule) text += fmt::format("    {}\n", line);
      }
    }
  };
  search("typer/", typer_files());
  search("interp/rules/", interp::evaluation_rules(Edition::Of2018).files);
  return text;
}

[[noreturn]] void refuse_unknown_code(std::string_view word) {
  std::vector<std::string_view> names;
  for (const Code code : all_codes()) names.push_back(name_of(code));
  const std::optional<std::string_view> nearest = nearest_word(word, names);
  throw UsageError(fmt::format(
      "no diagnostic has the code `{}`; {}", word,
      nearest ? fmt::format("did you mean `{}`?", *nearest) : "`aps explain` lists the codes"));
}

class ExplainCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.optional(
        "CODE", code_,
        "What a diagnostic ends with, or a rule such as APP; without it, list the codes");
  }

  Exit run() override {
    if (code_.empty()) {
      print(list_of_codes());
    } else {
      const std::string clauses = clauses_named(code_);
      print(clauses.empty() ? for_terminal(page()) : clauses);
    }
    return Exit::Success;
  }

 private:
  std::string_view page() const {
    // A code copied from a diagnostic may come with its brackets.
    const bool bracketed = code_.starts_with('[') && code_.ends_with(']');
    const std::string name = bracketed ? code_.substr(1, code_.size() - 2) : code_;
    const auto found = embedded::find(embedded::error_pages(), name + ".md");
    if (!found) refuse_unknown_code(name);
    return *found;
  }

  std::string code_;
};

}  // namespace

const CommandInfo explain_command{"explain", "Give the rule behind a diagnostic, with examples",
                                  "aps explain unset-read", make_subcommand<ExplainCommand>};

}  // namespace aps::driver
