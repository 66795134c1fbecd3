// What the loops over the cells share.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "batch/inlining.hpp"
#include "batch/threads.hpp"

namespace ferrolith::member {

// Room for `count` items. With N above zero that is N, and the compiler can keep them in registers.
template <class T, std::size_t N>
auto room_for(std::size_t count) {
  if constexpr (N > 0) {
    return std::array<T, N>{};
  } else {
    return std::vector<T>(count);
  }
}

// Calls `use` for each of [first, last), or from its end, and lets an interrupt through between
// runs. A call within the inner loop would empty the registers.
template <bool Backward = false, class Use>
FERROLITH_INLINE void in_runs(Queue& queue, std::size_t first, std::size_t last, Use use) {
  constexpr std::size_t kRun = 1 << 12;
  for (std::size_t done = 0; done < last - first;) {
    if (done > 0) queue.poll();
    for (const std::size_t end = std::min(done + kRun, last - first); done < end; ++done)
      use(Backward ? last - 1 - done : first + done);
  }
}

}  // namespace ferrolith::member
