#include "frontend/parse.h"

#include <utility>

#include "frontend/diagnostic.h"
#include "frontend/resolve.h"
#include "frontend/syntax/levels.h"
#include "frontend/syntax/nesting.h"
#include "frontend/syntax/reading.h"

namespace aps {
namespace {

// A text is 2018, unless it parses as 2022 and either does not parse as 2018 or holds a word that
// only 2022 has a use for. If it parses as neither, the edition that read further knows why.
Reading read_as_either(const std::shared_ptr<const Source>& source) {
  Reading older = read_as(source, Edition::Of2018);
  if (older.program && !older.saw_2022_word) return older;
  Reading newer = read_as(source, Edition::Of2022);
  if (newer.program) return newer;
  if (older.program) return older;
  const bool prefer_newer =
      newer.reach > older.reach || (newer.reach == older.reach && newer.saw_2022_word);
  return prefer_newer ? std::move(newer) : std::move(older);
}

void refuse_comments(const Program& program) {
  if (program.comments.empty()) return;
  throw Failure({.code = Code::CommentRefused,
                 .message = "comments are refused with --strict",
                 .primary = Label{program.comments.front(), ""},
                 .notes = {"the course's APS has no comments, so other tools may not read them"},
                 .hint = "remove the comment, or drop --strict"});
}

}  // namespace

Program parse(const std::shared_ptr<const Source>& source, const Dialect& dialect) {
  check_nesting(*source);
  Reading reading = dialect.edition ? read_as(source, *dialect.edition) : read_as_either(source);
  if (!reading.program) throw Failure(std::move(*reading.error));
  Program& program = *reading.program;
  if (dialect.strict) refuse_comments(program);
  program.level = check_level(program, dialect.level);
  resolve_names(program);
  return std::move(program);
}

}  // namespace aps
