#include "typer/type_text.h"

namespace aps {
namespace {

void append_type(std::string& text, prolog::Term type, std::size_t longest) {
  if (text.size() > longest) return;
  if (type.is("arrow", 2)) {
    text += '(';
    if (type.argument(0).is_variable()) text += "... ";
    for (prolog::Term rest = type.argument(0); rest.is_compound(); rest = rest.argument(1)) {
      append_type(text, rest.argument(0), longest);
      text += rest.argument(1).is_compound() ? " * " : " ";
    }
    text += "-> ";
    append_type(text, type.argument(1), longest);
    text += ')';
  } else if (type.is("+", 2)) {
    append_type(text, type.argument(0), longest);
    text += " + void";
  } else if (type.is_compound()) {  // vec or ref
    text.append("(").append(type.name()).append(" ");
    append_type(text, type.argument(0), longest);
    text += ')';
  } else {
    text += type.is_variable() ? "_" : type.name();
  }
}

}  // namespace

std::string type_text(prolog::Term type, std::size_t longest) {
  std::string text;
  append_type(text, type, longest);
  return text.size() > longest ? text.substr(0, longest) + "..." : text;
}

}  // namespace aps
