#include "frontend/print/token_writer.h"

namespace aps::print {

void TokenWriter::token(std::string_view text) {
  comments({});
  for (const Comment& comment : gap_.leading) {
    document_.space();
    document_.text(comment.text);
  }
  const bool hugs_what_precedes = text == ";" || text == "," || text == ")";
  if (!gap_.leading.empty() && !hugs_what_precedes) document_.space();
  document_.text(text);
  gap_ = gaps_.next();
}

void TokenWriter::line() {
  comments({});
  document_.line();
}

void TokenWriter::new_line() {
  comments({});
  document_.new_line();
}

void TokenWriter::comments(EmptyLines keep) {
  for (const Comment& comment : gap_.trailing) {
    document_.space();
    document_.overhang(comment.text);
  }
  if (!gap_.trailing.empty()) document_.new_line();

  bool keeps_empty_line = keep.before;
  for (const Comment& comment : gap_.own_line) {
    if (comment.after_empty_line && keeps_empty_line) document_.empty_line();
    document_.new_line();
    document_.text(comment.text);
    document_.new_line();
    keeps_empty_line = true;
  }
  if (gap_.ends_in_empty_line && keep.after) document_.empty_line();
  gap_ = {.trailing = {}, .own_line = {}, .leading = std::move(gap_.leading)};
}

Document TokenWriter::finish() && {
  comments({.before = true});
  return std::move(document_);
}

}  // namespace aps::print
