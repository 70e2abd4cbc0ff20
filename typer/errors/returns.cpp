// Blocks whose RETURNs do not add up to the type that they need.
#include <fmt/core.h>

#include "typer/errors/errors.h"
#include "typer/type_text.h"

namespace aps {
namespace {

// Follows a path that does not return, down to its last command.
Label end_of_path(const Command& last, const ReturnsByCommand& returns) {
  if (const auto* choice = as<IfStat>(last)) {
    const Command& first = *choice->consequent->commands.back();
    const Command& second = *choice->alternative->commands.back();
    const auto found = returns.find(&first);
    const bool first_returns = found == returns.end() || found->second == Returns::Always;
    return end_of_path(first_returns ? second : first, returns);
  }
  if (as<While>(last)) return {last.range, "once this loop ends, no RETURN follows"};
  if (as<Return>(last)) return {last.range, "this RETURN gives no value: its type is `void`"};
  return {last.range, "this path ends here, with no RETURN"};
}

}  // namespace

Diagnostic wrong_return(const Return& statement, const ReturnOwner& owner, prolog::Term found) {
  const Function& function = owner.function;
  const Label value{statement.value->range, fmt::format("this is `{}`", type_text(found))};
  if (function.result != nullptr) {
    return {.code = Code::TypeMismatch,
            .message = fmt::format("RETURN in `{}`: expected `{}`, found `{}`", function.name->name,
                                   type_text(owner.result), type_text(found)),
            .primary = value,
            .secondary = {{function.result->range, "the result type is declared here"}},
            .notes = {rule_note(owner.rule, "the block has the declared result type")}};
  }
  Diagnostic diagnostic{
      .code = Code::MisplacedReturn,
      .message = fmt::format("{} cannot return a value: expected `void`, found `{}`",
                             function.name ? "a PROC" : "the program", type_text(found)),
      .primary = value,
      .notes = {rule_note(owner.rule, "the block has type `void`")},
      .hint = "to print the value, write ECHO in place of RETURN"};
  if (function.name != nullptr) {
    diagnostic.secondary.push_back({function.name->range, "declared with PROC"});
    diagnostic.hint =
        fmt::format("to return a value, declare `FUN {}{} {} [...] [...]`",
                    function.recursive ? "REC " : "", function.name->name, type_text(found));
  }
  return diagnostic;
}

Diagnostic missing_return(const Command& last, const ReturnOwner& owner,
                          const ReturnsByCommand& returns) {
  const Function& function = owner.function;
  return {
      .code = Code::MissingReturn,
      .message = fmt::format("`{}` can end without returning a value: expected `{}`, found `void`",
                             function.name->name, type_text(owner.result)),
      .primary = end_of_path(last, returns),
      .secondary = {{function.result->range, "the result type is declared here"}},
      .notes = {rule_note(owner.rule, "every path through the block ends in RETURN")},
      .hint = "add a RETURN at the end of this path"};
}

Diagnostic unfinished_sequence(const Command& returning, const Command& last,
                               const ReturnOwner& owner, const ReturnsByCommand& returns) {
  return {.code = Code::MissingReturn,
          .message = "a statement that may return is followed by commands that never do",
          .primary = end_of_path(last, returns),
          .secondary = {{returning.range, "this may return"}},
          .notes = {rule_note("STAT1", fmt::format("after `{0} + void`, expected `{0}` or "
                                                   "`{0} + void`, found `void`",
                                                   type_text(owner.result)))},
          .hint =
              "end the block with a RETURN, or move the commands that follow into the branch "
              "that does not return"};
}

Diagnostic unreachable_command(const Command& returning, const Command& next, prolog::Term type) {
  return {
      .code = Code::UnreachableCommand,
      .message = "this command follows a statement that always returns",
      .primary = Label{next.range, "this could never run"},
      .secondary = {{returning.range, "every path through this returns"}},
      .notes = {rule_note("STAT0, STAT1",
                          fmt::format("before `;`, expected `void` or `{0} + void`, found `{0}`",
                                      type_text(type)))},
      .hint = "remove what follows the statement, or move it before"};
}

Diagnostic unbalanced_branches(const IfStat& statement, prolog::Term first, prolog::Term second) {
  const bool first_is_partial = first.is("+", 2);
  const Block& partial = first_is_partial ? *statement.consequent : *statement.alternative;
  const Block& total = first_is_partial ? *statement.alternative : *statement.consequent;
  return {.code = Code::UnbalancedBranches,
          .message = fmt::format("the blocks of this IF have types `{}` and `{}`", type_text(first),
                                 type_text(second)),
          .primary = Label{partial.range, "this block returns only sometimes"},
          .secondary = {{total.range, "this block always returns"}},
          .notes = {rule_note("IF0, IF1, IF2", "the blocks have the same type, or one is `void`")},
          .hint = "end that block with a RETURN, or split the IF into two, one after the other"};
}

}  // namespace aps
