// A name that the context does not have.
#include <fmt/core.h>

#include "typer/errors/errors.h"

namespace aps {

Diagnostic unknown_name(const ProofSite& site, std::string_view name,
                        const std::vector<std::string_view>& /*in_scope*/) {
  const auto* call = site.node_as<Call>();
  return {.code = Code::UnknownName,
          .message = fmt::format("`{}` is not declared here", name),
          .primary = Label{call ? call->callee->range : site.node.range, ""},
          .notes = {rule_note(site.rule, "a name must be in the context")}};
}

}  // namespace aps
