// The diagnostic of a run-time error, rendered while compiling, with gaps for its values.
#pragma once

#include <string>
#include <string_view>

#include "frontend/fault.h"
#include "frontend/source.h"

namespace aps::codegen {

class FaultTexts {
 public:
  FaultTexts(const Source& source, bool has_skippable_operands);

  // In the form that aps_fail reads: see runtime::Directive.
  std::string of(Fault fault) const;

 private:
  std::string render(const Fault& fault) const;
  std::string encode(std::string_view rendered) const;

  const Source& source_;
  bool has_skippable_operands_;
  std::string gap_;  // a word found nowhere in the program, so that no text is taken for a gap
};

}  // namespace aps::codegen
