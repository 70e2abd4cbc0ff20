// Output and allocation, as compiled code calls them.
#include "codegen/runtime/abi.h"

namespace aps::runtime {

void aps_echo(std::int64_t value) { echo(value); }

void* aps_allocate(std::size_t bytes) { return allocate(bytes); }

void* aps_allocate_pointer_free(std::size_t bytes) { return allocate_pointer_free(bytes); }

void* aps_new_vector(std::int64_t length, std::size_t cell_bytes, bool holds_pointers) {
  const auto count = static_cast<std::size_t>(length);
  void* vector = holds_pointers ? allocate(sizeof length, count, cell_bytes)
                                : allocate_pointer_free(sizeof length, count, cell_bytes);
  *static_cast<std::int64_t*>(vector) = length;
  return vector;
}

}  // namespace aps::runtime
