// Small dense linear systems.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace ferrolith::member {

// Solves a x = b in place for the n x n matrix `a` and the n x `columns` matrix `b`, both by rows.
// Rows may differ in scale by many orders, so each is normalised before the pivots are chosen.
// A singular matrix gives numbers that are not finite.
inline void solve_dense(double* a, double* b, std::size_t n, std::size_t columns) {
  for (std::size_t i = 0; i < n; ++i) {
    double most = 0;
    for (std::size_t k = 0; k < n; ++k) most = std::max(most, std::abs(a[i * n + k]));
    const double scale = 1 / most;
    for (std::size_t k = 0; k < n; ++k) a[i * n + k] *= scale;
    for (std::size_t k = 0; k < columns; ++k) b[i * columns + k] *= scale;
  }
  for (std::size_t p = 0; p < n; ++p) {
    std::size_t best = p;
    for (std::size_t i = p + 1; i < n; ++i) {
      if (std::abs(a[i * n + p]) > std::abs(a[best * n + p])) best = i;
    }
    if (best != p) {
      std::swap_ranges(a + p * n, a + (p + 1) * n, a + best * n);
      std::swap_ranges(b + p * columns, b + (p + 1) * columns, b + best * columns);
    }
    const double scale = 1 / a[p * n + p];
    for (std::size_t k = p + 1; k < n; ++k) a[p * n + k] *= scale;
    for (std::size_t k = 0; k < columns; ++k) b[p * columns + k] *= scale;
    for (std::size_t i = 0; i < n; ++i) {
      const double factor = a[i * n + p];
      if (i == p || factor == 0) continue;
      for (std::size_t k = p + 1; k < n; ++k) a[i * n + k] -= factor * a[p * n + k];
      for (std::size_t k = 0; k < columns; ++k) b[i * columns + k] -= factor * b[p * columns + k];
    }
  }
}

}  // namespace ferrolith::member
