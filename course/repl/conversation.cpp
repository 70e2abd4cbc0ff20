#include "course/repl/conversation.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "course/repl/value_text.h"
#include "frontend/parse.h"
#include "typer/check.h"
#include "typer/node_types.h"

namespace aps::repl {
namespace {

constexpr std::size_t whole_type = std::string::npos;

// The commands that lie in this part of the text.
Block commands_in(const Program& program, Range range) {
  Block block;
  block.range = range;
  for (Command* command : program.body().commands) {
    if (range.contains(command->range.end - 1)) block.commands.push_back(command);
  }
  return block;
}

bool makes_function(const Program& program, Range range) {
  for (std::uint32_t id = 0; id < program.node_count(); ++id) {
    const auto* function = dynamic_cast<const Function*>(&program.node(id));
    if (function != nullptr && range.contains(function->range.begin)) return true;
  }
  return false;
}

// Any type fits where the proof leaves one open. An error is left for the checker to word.
std::string writable(std::string type) {
  if (type.empty() || type.find("...") != std::string::npos) return "int";
  for (std::size_t at = type.find('_'); at != std::string::npos; at = type.find('_', at)) {
    type.replace(at, 1, "int");
  }
  return type;
}

// Moves a label that is on the session's own text, before or after the entry, onto the entry.
void keep_on(Range entry, Label& label) {
  label.range.end = std::min(label.range.end, entry.end);
  label.range.begin = std::min(label.range.begin, entry.end);
  if (label.range.end > entry.begin) label.range.begin = std::max(label.range.begin, entry.begin);
}

// No one typed the brackets of the program, nor the ECHO round an expression, nor what follows it.
void hide_own_text(Range entry, const Source& transcript, Diagnostic& diagnostic) {
  if (!diagnostic.primary) return;
  std::string& message = diagnostic.message;
  const std::size_t found = message.find(", found `");
  if (diagnostic.primary->range.begin >= entry.end && found != std::string::npos) {
    message.replace(found, std::string::npos, ", but the entry ends");
  }
  if (transcript.text(entry).find("ECHO") == std::string_view::npos) {
    for (const std::string_view phrase : {" in this ECHO", " after this ECHO"}) {
      if (const std::size_t at = message.find(phrase); at != std::string::npos) {
        message.erase(at, phrase.size());
      }
    }
    if (diagnostic.hint.starts_with("the form is `ECHO")) diagnostic.hint.clear();
  }
  keep_on(entry, *diagnostic.primary);
  std::erase_if(diagnostic.secondary, [&](const Label& label) {
    return label.range.begin >= entry.end || transcript.text()[label.range.begin] == ' ';
  });
  for (Label& label : diagnostic.secondary) keep_on(entry, label);
}

}  // namespace

// The prefix ends the line before the entry, which for the first entry is line 0.
Program Conversation::parse_with(const Addition& addition) {
  const Entry& entry = addition.entry;
  const std::string before = typed_ + std::string(addition.prefix.size(), ' ') + "\n";
  transcript_ = std::make_shared<Source>("<repl>", before + entry.typed, 0);
  entry_range_ = {static_cast<std::uint32_t>(before.size()),
                  static_cast<std::uint32_t>(transcript_->text().size())};
  // A block cannot end with a declaration.
  const bool needs_statement = entry.ends_in_declaration || addition.prefix.starts_with("CONST");
  return parse(std::make_shared<Source>("<repl>",
                                        fmt::format("{}{}\n{}\n{}]", declarations_, addition.prefix,
                                                    entry.code, needs_statement ? "; ECHO 0" : "")),
               dialect_);
}

// The rules give no judgement about a lone expression, so it is looked at inside an ECHO.
std::string Conversation::type_text_of(const Entry& expression) {
  const Program program = parse_with({expression, "ECHO"});
  const auto* echo = as<Echo>(*commands_in(program, entry_range_).commands.front());
  return node_types(program, whole_type).at(echo->value->id);
}

Conversation::Addition Conversation::addition_for(const Entry& entry) {
  return {entry, entry.is_expression ? "CONST it " + writable(type_text_of(entry)) : ""};
}

std::string Conversation::run(const Entry& entry) {
  Program parsed = parse_with(addition_for(entry));
  if (!dialect_.edition && parsed.edition == Edition::Of2022) {
    dialect_.edition = Edition::Of2022;
    notes_.push_back({.code = Code::EditionChosen,
                      .message = "with this entry, the session is read as the 2022 edition"});
  }
  CheckedProgram checked = check_types(std::move(parsed));
  const Block entered = commands_in(checked.program(), entry_range_);
  std::vector<std::string> types;
  if (std::ranges::any_of(entered.commands, &Command::is_declaration)) {
    types = node_types(checked.program());
  }
  if (auto error = interaction_.run(checked, entered, *transcript_)) throw Failure(*error);

  std::string text;
  for (const Command* command : entered.commands) {
    const Binding* name = declared_by(*command);
    if (name == nullptr) continue;
    text += fmt::format("{} : {}", name->name, types[name->id]);
    if (name->kind == Binding::Kind::Constant) {
      text += " = " + value_text(interaction_.value_of(*name), *name->type);
    }
    text += '\n';
  }
  keep(std::move(checked), entered);
  return text;
}

void Conversation::keep(CheckedProgram checked, const Block& entered) {
  const Program& program = checked.program();
  typed_ = std::string(transcript_->text()) + " ";
  declarations_.resize(typed_.size(), ' ');
  for (const Command* command : entered.commands) {
    if (!command->is_declaration()) continue;
    const std::string declaration = std::string(program.source->text(command->range)) + ";";
    declarations_.replace(command->range.begin, declaration.size(), declaration);
  }
  if (makes_function(program, entered.range)) programs_.push_back(std::move(checked));
}

std::string Conversation::describe_type(const Entry& expression) {
  if (!expression.is_expression) {
    throw Failure({.code = Code::UnexpectedToken, .message = "`:type` takes an expression"});
  }
  const std::string type = type_text_of(expression);
  check_types(parse_with(addition_for(expression)));
  return (type.empty() ? "_" : type) + "\n";
}

template <typename Work>
Reply Conversation::reply_from(const Work& work) {
  Reply reply;
  try {
    reply.text = work();
  } catch (const Failure& failure) {
    reply.failed = true;
    notes_.insert(notes_.end(), failure.diagnostics().begin(), failure.diagnostics().end());
  }
  reply.diagnostics = std::exchange(notes_, {});
  for (Diagnostic& diagnostic : reply.diagnostics)
    hide_own_text(entry_range_, *transcript_, diagnostic);
  reply.transcript = transcript_;
  return reply;
}

Reply Conversation::enter(const Entry& entry) {
  return reply_from([&] { return run(entry); });
}

Reply Conversation::type_of(const Entry& expression) {
  return reply_from([&] { return describe_type(expression); });
}

}  // namespace aps::repl
