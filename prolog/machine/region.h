// A range of address space that costs memory only where it has been touched.
#pragma once

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstddef>
#include <new>

namespace prolog {

template <typename Item>
class Region {
 public:
  explicit Region(std::size_t bytes)
      : bytes_(affordable(bytes)),
        start_(mmap(nullptr, bytes_ + guard_bytes, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)) {
    if (start_ == MAP_FAILED) throw std::bad_alloc();
    mprotect(static_cast<char*>(start_) + bytes_, guard_bytes, PROT_NONE);
  }
  ~Region() { munmap(start_, bytes_ + guard_bytes); }
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;

  Item* begin() const { return static_cast<Item*>(start_); }
  bool contains(const void* pointer) const { return bytes_below(pointer) < bytes_; }
  std::size_t bytes_below(const void* pointer) const {
    return reinterpret_cast<std::size_t>(pointer) - reinterpret_cast<std::size_t>(start_);
  }

 private:
  static constexpr std::size_t guard_bytes = std::size_t{1} << 20U;

  // Under `ulimit -v` a reservation counts as memory, so a region takes only a share of what is
  // allowed. To outgrow that share is to touch the guard.
  static std::size_t affordable(std::size_t wanted) {
    constexpr std::size_t shares = 16;
    rlimit addresses{};
    getrlimit(RLIMIT_AS, &addresses);
    const std::size_t bytes = std::min<std::size_t>(wanted, addresses.rlim_cur / shares);
    return ((bytes / guard_bytes) + 1) * guard_bytes;
  }

  std::size_t bytes_;
  void* start_;
};

}  // namespace prolog
