#include "frontend/diagnostic.h"

namespace aps {

std::string_view name_of(Code code) {
  static constexpr std::string_view names[] = {
#define APS_CODE(enumerator, name, category) name,
#include "frontend/codes/all.def"
  };
  return names[static_cast<int>(code)];
}

Category category_of(Code code) {
  static constexpr Category categories[] = {
#define APS_CODE(enumerator, name, category) Category::category,
#include "frontend/codes/all.def"
  };
  return categories[static_cast<int>(code)];
}

std::span<const Code> all_codes() {
  static constexpr Code codes[] = {
#define APS_CODE(enumerator, name, category) Code::enumerator,
#include "frontend/codes/all.def"
  };
  return codes;
}

}  // namespace aps
