// Arrays that may be long.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <type_traits>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ferrolith {

// Taking fresh memory a small page at a time costs more than the arithmetic done on it, so long
// arrays ask for huge pages. New elements are left as they are unless a value is given.
template <class T>
struct LongAllocator {
  using value_type = T;
  static constexpr std::size_t kHugePage = std::size_t{1} << 21;

  LongAllocator() = default;
  template <class U>
  LongAllocator(const LongAllocator<U>&) {}
  bool operator==(const LongAllocator&) const = default;

  static bool is_long(std::size_t count) { return count * sizeof(T) >= kHugePage / 2; }

  T* allocate(std::size_t count) {
    if (!is_long(count)) return static_cast<T*>(::operator new(count * sizeof(T)));
    // Arrays that all began on a page would fight over the same lines of the cache.
    thread_local std::size_t made = 0;
    const std::size_t offset = made++ % 13 * 320;
    const std::size_t bytes = (offset + count * sizeof(T) + kHugePage - 1) / kHugePage * kHugePage;
    void* memory = ::operator new(bytes, std::align_val_t{kHugePage});
#ifdef MADV_HUGEPAGE
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return reinterpret_cast<T*>(static_cast<char*>(memory) + offset);
  }

  void deallocate(T* memory, std::size_t count) {
    if (!is_long(count)) return ::operator delete(memory);
    const std::size_t offset = reinterpret_cast<std::uintptr_t>(memory) % kHugePage;
    ::operator delete(reinterpret_cast<char*>(memory) - offset, std::align_val_t{kHugePage});
  }

  template <class U>
  void construct(U*) {
    static_assert(std::is_trivially_copyable_v<U>);
  }
};

template <class T>
using Buffer = std::vector<T, LongAllocator<T>>;

}  // namespace ferrolith
