#include "course/repl/conversation.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "codegen/runtime/host.h"
#include "frontend/parse.h"
#include "frontend/render.h"
#include "interp/evaluate.h"
#include "typer/check.h"
#include "typer/node_types.h"

namespace aps::repl {
namespace {

// The entry's errors, already rendered against the text in which they were found.
struct Refusal {
  std::string errors;
};

template <typename Work>
auto or_refuse(const Source& source, bool colour, Work work) {
  try {
    return work();
  } catch (const Failure& failure) {
    Refusal refusal;
    for (const Diagnostic& error : failure.diagnostics()) {
      refusal.errors += render_text(error, source, colour);
    }
    throw refusal;
  }
}

std::string_view without_ending(std::string_view entry) {
  return entry.substr(0, entry.find_last_not_of(" \t\r\n;") + 1);
}

// An expression may be a name in capitals, but none starts with one of these words.
bool starts_with_command(std::string_view entry) {
  for (;;) {
    entry.remove_prefix(std::min(entry.find_first_not_of(" \t\r\n"), entry.size()));
    const std::size_t comment_end = entry.find("*)", 2);
    if (!entry.starts_with("(*") || comment_end == std::string_view::npos) break;
    entry.remove_prefix(comment_end + 2);
  }
  constexpr std::array<std::string_view, 10> keywords{"CONST", "VAR", "FUN",   "PROC", "ECHO",
                                                      "SET",   "IF",  "WHILE", "CALL", "RETURN"};
  return std::ranges::count(keywords, entry.substr(0, entry.find_first_of(" \t\r\n(["))) > 0;
}

// The command before the one that closes every program of a session.
const Command& last_entered(const Program& program) { return *program.body().commands.end()[-2]; }

const Binding* declared_by(const Command& command) {
  if (const auto* constant = as<ConstDec>(command)) return constant->name;
  if (const auto* variable = as<VarDec>(command)) return variable->name;
  const auto* function = as<FunDec>(command);
  return function ? function->name : nullptr;
}

// A program can print only an integer, so one stands for the value.
std::string echo_of(const std::string& name, std::string_view type) {
  if (type == "int") return "ECHO " + name;
  if (type == "bool") return fmt::format("ECHO (if {} 1 0)", name);
  return type.starts_with("(vec ") ? fmt::format("ECHO (len {})", name) : "ECHO 0";
}

std::string value_from(std::string_view echoed, std::string_view type) {
  if (type == "int") return fmt::format(" = {}", echoed);
  if (type == "bool") return echoed == "1" ? " = true" : " = false";
  return type.starts_with("(vec ") ? fmt::format(" = <vector of length {}>", echoed) : "";
}

}  // namespace

Conversation::Conversation(const Dialect& dialect, const run::Limits& limits, bool colour)
    : dialect_(dialect), limits_(limits), colour_(colour) {
  // A change of edition would change what the earlier entries did.
  dialect_.edition = dialect.edition.value_or(Edition::Of2018);
}

// The bracket has the first line to itself, which is then the same for every entry.
std::shared_ptr<const Source> Conversation::program_with(std::string_view commands,
                                                         std::string_view last) const {
  return std::make_shared<Source>("<repl>",
                                  fmt::format("[\n{}{}\n; {} ]", accepted_, commands, last));
}

Program Conversation::checked_syntax(const std::shared_ptr<const Source>& source) const {
  return or_refuse(*source, colour_, [&] { return parse(source, dialect_); });
}

bool Conversation::is_unfinished(std::string_view entry) const {
  const auto count = [&](char bracket) { return std::ranges::count(entry, bracket); };
  const std::string commands =
      fmt::format("{}{}", starts_with_command(entry) ? "" : "ECHO ", without_ending(entry));
  try {
    parse(program_with(commands), dialect_);
    return false;
  } catch (const Failure& failure) {
    const std::optional<Label>& at = failure.diagnostics().front().primary;
    return count('(') + count('[') > count(')') + count(']') ||
           (at && at->range.begin >= 2 + accepted_.size() + commands.size());
  }
}

// The rules give no judgement about a lone expression, so it is looked at inside an ECHO.
std::string Conversation::expression_type(std::string_view expression) const {
  const Program program = checked_syntax(program_with(fmt::format("ECHO\n{}", expression)));
  const auto* echo = as<Echo>(last_entered(program));
  std::string type = echo ? node_types(program).at(echo->value->id) : "";
  // Any type fits where the proof leaves one open.
  for (std::size_t at = type.find('_'); at != std::string::npos; at = type.find('_')) {
    type.replace(at, 1, "int");
  }
  return type.empty() || type.find("...") != std::string::npos ? "int" : type;
}

Conversation::Draft Conversation::draft_of(std::string_view entry) const {
  Draft draft;
  draft.commands = without_ending(entry);
  if (!starts_with_command(entry)) {
    draft.commands =
        fmt::format("CONST it {}\n{}", expression_type(draft.commands), draft.commands);
  }
  const Program program = checked_syntax(program_with(draft.commands));
  if (const Binding* declared = declared_by(last_entered(program))) {
    draft.name = declared->name;
    draft.type = node_types(program).at(declared->id);
    draft.has_value = declared->kind == Binding::Kind::Constant;
  }
  return draft;
}

Reply Conversation::run_draft(const Draft& draft) {
  const auto check = [&](const std::shared_ptr<const Source>& source) {
    return or_refuse(*source, colour_, [&] { return check_types(checked_syntax(source)); });
  };
  const auto source =
      program_with(draft.commands, draft.has_value ? echo_of(draft.name, draft.type) : "ECHO 0");
  const CheckedProgram program = check(source);

  run::Outcome outcome;
  const auto evaluate = [&](std::size_t) {
    std::signal(SIGINT, SIG_DFL);
    runtime::start_collector();
    const auto error = interp::evaluate(
        program, {runtime::echo, runtime::allocate, runtime::allocate_pointer_free});
    if (!error) return run::Outcome{};
    return run::Outcome{.error = error->code, .message = render_text(*error, *source, colour_)};
  };
  run::run_in_children(1, limits_, evaluate,
                       [&](std::size_t, run::Outcome ended) { outcome = std::move(ended); });

  Reply reply{outcome.output.substr(std::min(echoed_, outcome.output.size())), ""};
  if (outcome.is(Category::RunTime)) {
    reply.errors = outcome.message;
  } else if (outcome.is(Category::Limit)) {
    reply.errors =
        fmt::format("<repl>: error: the entry was stopped [{}]\n", name_of(*outcome.error));
  } else if (outcome.error) {
    reply.errors = "<repl>: error: the entry was interrupted\n";
  }
  if (outcome.error) return reply;

  reply.output.pop_back();
  const std::size_t last_line = reply.output.rfind('\n') + 1;
  const std::string value =
      draft.has_value ? value_from(reply.output.substr(last_line), draft.type) : "";
  reply.output.resize(last_line);
  accepted_ += draft.commands + ";\n";
  echoed_ += last_line;
  if (!draft.name.empty())
    reply.output += fmt::format("{} : {}{}\n", draft.name, draft.type, value);
  return reply;
}

Reply Conversation::enter(std::string_view entry) try {
  return run_draft(draft_of(entry));
} catch (const Refusal& refusal) {
  return {"", refusal.errors};
}

Reply Conversation::type_of(std::string_view expression) const try {
  const Draft draft = draft_of(expression);
  const auto source = program_with(draft.commands);
  or_refuse(*source, colour_, [&] { return check_types(checked_syntax(source)); });
  return {(draft.type.empty() ? "void" : draft.type) + "\n", ""};
} catch (const Refusal& refusal) {
  return {"", refusal.errors};
}

}  // namespace aps::repl
