#include "course/repl/value_text.h"

#include <fmt/core.h>

namespace aps::repl {
namespace {

constexpr std::size_t longest_value_text = 100;

void append_value(std::string& text, interp::Value value, const Type& type);

void append_vector(std::string& text, interp::Vector& vector, const Type& element) {
  text += '[';
  for (std::int64_t index = 0; index < vector.length; ++index) {
    if (index > 0) text += ", ";
    if (text.size() > longest_value_text) {
      text += fmt::format("... {} more", vector.length - index);
      break;
    }
    if (const interp::Address cell = vector.cell(index); *cell.is_set) {
      append_value(text, *cell.value, element);
    } else {
      text += '_';
    }
  }
  text += ']';
}

void append_value(std::string& text, interp::Value value, const Type& type) {
  switch (type.kind) {
    case Type::Kind::Int: text += std::to_string(value.number); break;
    case Type::Kind::Bool: text += value.is_true() ? "true" : "false"; break;
    case Type::Kind::Void: text += "ε"; break;
    case Type::Kind::Arrow: text += "<function>"; break;
    case Type::Kind::Vector: append_vector(text, *value.vector, *type.element); break;
  }
}

}  // namespace

std::string value_text(interp::Value value, const Type& type) {
  std::string text;
  append_value(text, value, type);
  return text;
}

}  // namespace aps::repl
