// The embedded library. A predicate is loaded on its first call, and found through an index made
// at build time, so that the size of the library costs nothing at start-up. The files of
// library/modules/ are outside the index: use_module/1 loads them whole.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace prolog {

class Machine;

// The text of a predicate runs from its `%! name(Modes)` comment to the next such comment.
struct LibraryEntry {
  std::string_view name;
  std::size_t arity;
  std::string_view file;
  std::size_t offset;  // of the name in the comment
};

// Sorted by name. Written by index_library.cmake.
std::span<const LibraryEntry> library_index();

// Lets the machine's database find the library's predicates.
void attach_library(Machine& machine);

}  // namespace prolog
