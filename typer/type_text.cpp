#include "typer/type_text.h"

namespace aps {
namespace {

constexpr std::size_t longest_type_text = 200;

void append_type(std::string& text, prolog::Term type) {
  if (text.size() > longest_type_text) return;
  if (type.is("arrow", 2)) {
    text += '(';
    if (type.argument(0).is_variable()) text += "... ";
    for (prolog::Term rest = type.argument(0); rest.is_compound(); rest = rest.argument(1)) {
      append_type(text, rest.argument(0));
      text += rest.argument(1).is_compound() ? " * " : " ";
    }
    text += "-> ";
    append_type(text, type.argument(1));
    text += ')';
  } else if (type.is("+", 2)) {
    append_type(text, type.argument(0));
    text += " + void";
  } else if (type.is_compound()) {  // vec or ref
    text.append("(").append(type.name()).append(" ");
    append_type(text, type.argument(0));
    text += ')';
  } else {
    text += type.is_variable() ? "_" : type.name();
  }
}

}  // namespace

std::string type_text(prolog::Term type) {
  std::string text;
  append_type(text, type);
  return text.size() > longest_type_text ? text.substr(0, longest_type_text) + "..." : text;
}

}  // namespace aps
