// The 2022 edition's conditions on variables and their addresses.
#include <fmt/core.h>

#include "typer/errors/errors.h"
#include "typer/type_text.h"

namespace aps {

Diagnostic not_a_variable(const ProofSite& site, prolog::Term bound) {
  const Name& name = *site.node_as<Name>();
  const bool is_parameter = name.binding && name.binding->kind == Binding::Kind::Parameter;
  Diagnostic diagnostic{
      .code = Code::NotAVariable,
      .message = fmt::format("`{0}` is not a variable: expected `(ref {1})`, found `{1}`",
                             name.text, type_text(bound)),
      .primary = Label{name.range, "this has no cell to write to"},
      .notes = {rule_note(site.rule, "SET and `adr` need a VAR or a `var` parameter")},
      .hint = is_parameter ? fmt::format("to change the caller's variable, declare `var {}:{}`; "
                                         "or else copy it into a VAR",
                                         name.text, type_text(bound))
                           : "declare it with VAR, and give it its first value with SET"};
  point_at_declaration(diagnostic, name);
  return diagnostic;
}

Diagnostic wrong_variable_type(const ProofSite& site, prolog::Term type) {
  const Binding& variable = *site.node_as<VarDec>()->name;
  return {.code = Code::VariableType,
          .message = fmt::format("a variable's type: expected `int` or `bool`, found `{}`",
                                 type_text(type)),
          .primary = Label{variable.type->range, ""},
          .notes = {rule_note(site.rule, "in the 2022 edition a VAR holds an `int` or a `bool`")},
          .hint = type.is("vec", 1)
                      ? fmt::format("write `CONST {} {} (alloc n)`: its cells can still be SET",
                                    variable.name, type_text(type))
                      : "declare it with CONST, or keep it in a vector of length 1"};
}

}  // namespace aps
