// Between arrays in memory and lanes.
#pragma once

#include <cstddef>
#include <cstring>
#include <utility>

#include "batch/column.hpp"
#include "batch/lanes.hpp"

namespace ferrolith::FERROLITH_ISA {

// The cases from `first` on. Lanes from `count` on repeat the last of them.
FERROLITH_INLINE Real gather(const Column& column, std::size_t first, int count, std::size_t item) {
  if (column.axes.empty()) return column.at(0, item);
  Real value;
  if (count == kLanes && column.axes.size() == 1 && column.axes[0].stride == 1) {
    std::memcpy(&value.v,
                column.data + static_cast<std::ptrdiff_t>(item) * column.item_stride + first,
                sizeof value.v);
    return value;
  }
  for (int lane = 0; lane < kLanes; ++lane)
    value.set(lane, column.at(first + (lane < count ? lane : count - 1), item));
  return value;
}

#if FERROLITH_LANES > 1 && (defined(__clang__) || __GNUC__ >= 12)
// Swaps the blocks of `Span` lanes that lie off the diagonal of the two rows.
template <int Span, int... Lane>
FERROLITH_INLINE void swap_blocks(Real& a, Real& b, std::integer_sequence<int, Lane...>) {
  const NativeReal upper =
      __builtin_shufflevector(a.v, b.v, (Lane & Span ? kLanes + Lane - Span : Lane)...);
  b.v = __builtin_shufflevector(a.v, b.v, (Lane & Span ? kLanes + Lane : Lane + Span)...);
  a.v = upper;
}

template <int Span = 1>
FERROLITH_INLINE void transpose(Real (&rows)[kLanes]) {
  if constexpr (Span < kLanes) {
    for (int row = 0; row < kLanes; ++row) {
      if (!(row & Span))
        swap_blocks<Span>(rows[row], rows[row + Span], std::make_integer_sequence<int, kLanes>{});
    }
    transpose<2 * Span>(rows);
  }
}
#else
FERROLITH_INLINE void transpose(Real (&rows)[kLanes]) {
  for (int row = 1; row < kLanes; ++row) {
    for (int lane = 0; lane < row; ++lane) {
      const double held = rows[row][lane];
      rows[row].set(lane, rows[lane][row]);
      rows[lane].set(row, held);
    }
  }
}
#endif

FERROLITH_INLINE void prefetch([[maybe_unused]] const double* at) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(at, 0, 2);
#endif
}

// Writes items[k] of each of the first `count` lanes to out[lane * stride + k].
inline void scatter(const Real* items, std::size_t length, int count, double* out,
                    std::size_t stride) {
  std::size_t k = 0;
  for (; count == kLanes && k + kLanes <= length; k += kLanes) {
    Real rows[kLanes];
    for (int row = 0; row < kLanes; ++row) rows[row] = items[k + row];
    transpose(rows);
    for (int lane = 0; lane < kLanes; ++lane)
      std::memcpy(out + lane * stride + k, &rows[lane].v, sizeof(NativeReal));
  }
  for (; k < length; ++k) {
    for (int lane = 0; lane < count; ++lane) out[lane * stride + k] = items[k][lane];
  }
}

}  // namespace ferrolith::FERROLITH_ISA
