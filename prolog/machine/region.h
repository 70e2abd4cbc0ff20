// A range of address space that costs memory only where it has been touched.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <new>

namespace prolog {

template <typename Item>
class Region {
 public:
  explicit Region(std::size_t bytes)
      : bytes_(bytes),
        start_(mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)) {
    if (start_ == MAP_FAILED) throw std::bad_alloc();
  }
  ~Region() { munmap(start_, bytes_); }
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;

  Item* begin() const { return static_cast<Item*>(start_); }
  bool contains(const void* pointer) const { return bytes_below(pointer) < bytes_; }
  std::size_t bytes_below(const void* pointer) const {
    return reinterpret_cast<std::size_t>(pointer) - reinterpret_cast<std::size_t>(start_);
  }

 private:
  std::size_t bytes_;
  void* start_;
};

}  // namespace prolog
