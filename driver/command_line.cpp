#include "driver/command_line.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <span>
#include <sstream>

#include "driver/commands/commands.h"
#include "driver/console.h"
#include "frontend/spelling.h"

namespace aps::driver {
namespace {

template <typename Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

// The last one wins where an option is given twice, so that an alias can be overridden.
CLI::Option* add_value(CLI::App& app, const std::string& name, const std::string& placeholder,
                       const std::function<void(const std::string&)>& take,
                       const std::string& help) {
  const auto callback = [take](const CLI::results_t& values) {
    for (const std::string& value : values) take(value);
    return true;
  };
  return app.add_option(name, callback, help)->type_name(placeholder)->take_last();
}

const CommandInfo* find_command(std::string_view name) {
  const auto* found = std::ranges::find(commands, name, &CommandInfo::name);
  return found == std::end(commands) ? nullptr : *found;
}

std::string suggestion_for(std::string_view word) {
  if (word.ends_with(".aps")) return fmt::format("; did you mean `aps run {}`?", word);
  if (word == "help") return "; did you mean `--help`?";
  std::vector<std::string_view> names;
  names.reserve(std::size(commands));
  for (const CommandInfo* info : commands) names.push_back(info->name);
  const auto nearest = nearest_word(word, names);
  return nearest ? fmt::format("; did you mean `{}`?", *nearest) : "";
}

// CLI11 lists the words that it could not place, last first. This names the one to mend.
std::string unknown_option_in(std::span<const char* const> words, const CLI::App& app) {
  std::vector<std::string_view> names;
  for (const CLI::Option* option : app.get_options()) {
    names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  for (const std::string_view word : words) {
    if (word == "--") break;
    if (!word.starts_with("--")) continue;
    const std::string_view name = word.substr(2, word.find('=') - 2);
    if (std::ranges::count(names, name) > 0) continue;
    if (app.get_parent() == nullptr) return fmt::format("`--{}` goes after a subcommand", name);
    const auto nearest = nearest_word(name, names);
    return fmt::format("`aps {}` has no option `--{}`{}", app.get_name(), name,
                       nearest ? fmt::format("; did you mean `--{}`?", *nearest) : "");
  }
  return "";
}

}  // namespace

void Arguments::required(const std::string& name, std::string& value, const std::string& help) {
  optional(name, value, help);
  app_.get_option(name)->required();
}

void Arguments::required(const std::string& name, std::vector<std::string>& values,
                         const std::string& help) {
  optional(name, values, help);
  app_.get_option(name)->required();
}

void Arguments::optional(const std::string& name, std::string& value, const std::string& help) {
  option(name, "", value, help);
}

void Arguments::optional(const std::string& name, std::vector<std::string>& values,
                         const std::string& help) {
  option(name, "", values, help);
  app_.get_option(name)->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag_callback(name, [&value] { value = true; }, help);
}

void Arguments::option(const std::string& name, const std::string& placeholder, std::string& value,
                       const std::string& help) {
  add_value(app_, name, placeholder, [&value](const std::string& text) { value = text; }, help);
}

void Arguments::option(const std::string& name, const std::string& placeholder,
                       std::vector<std::string>& values, const std::string& help) {
  const auto take = [&values](const std::string& text) { values.push_back(text); };
  add_value(app_, name, placeholder, take, help)->take_all();
}

void Arguments::whole_number(const std::string& name, const std::string& placeholder,
                             std::uint64_t& value, std::uint64_t least, std::uint64_t most,
                             const std::string& help) {
  const auto take = [=, &value](const std::string& text) {
    const auto number = parse_number<std::uint64_t>(text);
    if (!number || *number < least || *number > most) {
      throw UsageError(
          fmt::format("{} takes a whole number from {} to {}, not `{}`", name, least, most, text));
    }
    value = *number;
  };
  add_value(app_, name, placeholder, take, help);
}

void Arguments::seconds(const std::string& name, double& value, const std::string& help) {
  const auto take = [=, &value](const std::string& text) {
    const double number = parse_number<double>(text).value_or(0);
    const bool sensible = number > 0 && number <= 1e9;
    if (!sensible) {
      throw UsageError(fmt::format("{} takes a number of seconds above 0, not `{}`", name, text));
    }
    value = number;
  };
  add_value(app_, name, "SECONDS", take, help);
}

void Arguments::word(const std::string& name, const std::vector<std::string>& words,
                     const std::function<void(std::size_t)>& choose, const std::string& help,
                     const std::string& variable) {
  const std::string listed = CLI::detail::join(words, "|");
  const std::string called = variable.empty() ? name : fmt::format("{} (or {})", name, variable);
  const auto take = [=](const std::string& text) {
    const auto found = std::ranges::find(words, text);
    if (found == words.end()) {
      throw UsageError(fmt::format("{} takes {}, not `{}`", called, listed, text));
    }
    choose(found - words.begin());
  };
  add_value(app_, name, listed, take, help)->envname(variable);
}

Exit run_command_line(int argc, const char* const* argv) {
  CLI::App app("aps: the reference toolchain for the APS teaching language", "aps");
  app.set_version_flag("--version", "aps " APS_VERSION);
  app.require_subcommand(1);
  app.get_formatter()->column_width(34);

  // Only the subcommand that is asked for is set up, so the others cost nothing at start.
  const CommandInfo* asked = argc > 1 ? find_command(argv[1]) : nullptr;
  const std::unique_ptr<Subcommand> subcommand = asked ? asked->make() : nullptr;
  for (const CommandInfo* info : commands) {
    if (asked != nullptr && asked != info) continue;
    CLI::App* parser = app.add_subcommand(std::string(info->name), std::string(info->summary));
    parser->footer(fmt::format("Example:\n  {}", info->example));
    Arguments arguments(*parser);
    if (subcommand) subcommand->declare(arguments);
  }

  const std::string help_command = asked ? fmt::format("aps {} --help", asked->name) : "aps --help";
  try {
    if (argc > 1 && !asked && argv[1][0] != '-') {
      throw UsageError(fmt::format("`{}` is not a subcommand{}", argv[1], suggestion_for(argv[1])));
    }
    app.parse(argc, argv);
    if (!subcommand) throw UsageError("the subcommand comes first");
    return subcommand->run();
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    return Exit::Success;
  } catch (const CLI::ParseError& error) {
    const std::string unknown =
        unknown_option_in(std::span(argv, argc).subspan(1),
                          asked ? *app.get_subcommand(std::string(asked->name)) : app);
    print_error(fmt::format("aps: error: {}\nSee `{}`.\n", unknown.empty() ? error.what() : unknown,
                            help_command));
  } catch (const UsageError& error) {
    print_error(fmt::format("aps: error: {}\nSee `{}`.\n", error.what(), help_command));
  }
  return Exit::Usage;
}

}  // namespace aps::driver
