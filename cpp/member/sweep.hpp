// The vector sweep in flux form: forces N in the cells, slips s at the nodes.
//
//     node j:   N_j - N_(j-1)  =  k s_j + r          (or s_j = 0, where k is infinite)
//     cell j:   s_(j+1) - s_j  =  C N_j + d
//
// Going forward keeps the relation N_j = Z s_(j+1) + t; going back, it gives each force and slip.
// Nothing is divided by k, so k = 0 is exact and very stiff bond cannot make it oscillate.
//
// Where a branch is absent from a cell its force is zero and its slips at the two ends are
// unrelated, so the unknown in its place is the jump between them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "batch/buffer.hpp"
#include "member/dense.hpp"
#include "member/loops.hpp"

namespace ferrolith::member {

// For M branches and S right-hand sides, which go through at once; r belongs to the first. Both are
// zero to take any numbers.
template <std::size_t M, std::size_t S>
class Sweep {
 public:
  // `store` keeps [Z t] for each node.
  Sweep(std::size_t branches, std::size_t sides, std::size_t nodes, Buffer<double>& store)
      : m_(branches), sides_(sides) {
    store.resize(nodes * size() * width());
    store_ = store.data();
  }

  std::size_t size() const { return M > 0 ? M : m_; }
  std::size_t sides() const { return S > 0 ? S : sides_; }

  // To be filled before each `forward`: C by rows, and d with one column a side. For an absent
  // branch C has only a diagonal, which scales the jump, and d is zero.
  double& compliance(std::size_t i, std::size_t j) { return C_[i * size() + j]; }
  double& gap(std::size_t i, std::size_t side) { return d_[i * sides() + side]; }

  // `present(i)` tells whether a branch is in the cell that follows the node.
  template <class Present>
  FERROLITH_INLINE void forward(std::size_t node, const double* k, const double* r,
                                Present present) {
    const std::size_t m = size(), w = width();
    const double *C = C_.data(), *d = d_.data();
    double *matrix = matrix_.data(), *carried = carried_.data(), *rows = rows_.data();
    for (std::size_t i = 0; i < m; ++i) {
      // The row reads: (1 or 0) N_i = B s_j + g, and s_j = s_(j+1) - C N - d.
      const bool rigid = k[i] == HUGE_VAL;
      double* B = carried + i * w;
      if (rigid) {
        for (std::size_t n = 0; n < w; ++n) B[n] = n == i;
      } else {
        B[i] += k[i];
        B[m] += r[i];
      }
      for (std::size_t j = 0; j < m; ++j) {
        double sum = B[0] * C[j];
        for (std::size_t n = 1; n < m; ++n) sum += B[n] * C[n * m + j];
        matrix[i * m + j] = i == j && present(i) && !rigid ? sum + 1 : sum;
      }
      for (std::size_t side = 0; side < sides(); ++side) {
        for (std::size_t n = 0; n < m; ++n) B[m + side] -= B[n] * d[n * sides() + side];
      }
    }
    solve(matrix, carried, rows);
    for (std::size_t n = 0; n < m * w; ++n) store_[node * m * w + n] = rows[n];
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t n = 0; n < w; ++n)
        carried[i * w + n] = present(i) && (n >= m || present(n)) ? rows[i * w + n] : 0;
    }
  }

  // The unknowns of the cell after `node`, from the slips at its far end, for a sum of the sides.
  FERROLITH_INLINE void back(std::size_t node, const double* slips, const double* weights,
                             double* unknowns) const {
    const std::size_t m = size(), w = width();
    const double* row = store_ + node * m * w;
    for (std::size_t i = 0; i < m; ++i, row += w) {
      double sum = row[m] * weights[0];
      for (std::size_t side = 1; side < sides(); ++side) sum += row[m + side] * weights[side];
      for (std::size_t n = 0; n < m; ++n) sum += row[n] * slips[n];
      unknowns[i] = sum;
    }
  }

 private:
  std::size_t m_, sides_;
  double* store_;
  decltype(room_for<double, M * M>(0)) C_ = room_for<double, M * M>(m_ * m_), matrix_ = C_;
  decltype(room_for<double, M * S>(0)) d_ = room_for<double, M * S>(m_ * sides_);
  decltype(room_for<double, M*(M + S)>(0)) carried_ = room_for<double, M*(M + S)>(m_ * width()),
                                           rows_ = carried_;

  std::size_t width() const { return size() + sides(); }

  FERROLITH_INLINE void solve(double* a, const double* b, double* x) const {
    const std::size_t w = width();
    if constexpr (M == 1) {
      const double scale = 1 / a[0];
      for (std::size_t n = 0; n < w; ++n) x[n] = b[n] * scale;
    } else if constexpr (M == 2) {
      const double scale = 1 / (a[0] * a[3] - a[1] * a[2]);
      for (std::size_t n = 0; n < w; ++n) {
        x[n] = (a[3] * b[n] - a[1] * b[w + n]) * scale;
        x[w + n] = (a[0] * b[w + n] - a[2] * b[n]) * scale;
      }
    } else {
      std::copy(b, b + size() * w, x);
      solve_dense(a, x, size(), w);
    }
  }
};

}  // namespace ferrolith::member
