// Joining a program's objects to the run-time library and the collector, which aps carries.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codegen/codegen.h"
#include "codegen/files.h"

namespace aps::codegen {

class Linker {
 public:
  void add_object(std::string_view object);

  // The bytes of an executable, or of an object that plain `cc` can turn into one.
  // Throws a Failure with Code::CannotWrite if `cc` is missing or fails.
  std::string link_with_runtime(Artefact artefact);

 private:
  void add_input(const std::string& name, std::string_view contents);

  TemporaryFolder folder_;
  std::vector<std::string> inputs_;
};

}  // namespace aps::codegen
