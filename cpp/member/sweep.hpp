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

#include <cmath>
#include <cstddef>
#include <vector>

#include "member/dense.hpp"

namespace ferrolith::member {

// For M branches; or, with M = 0, for any number. Several right-hand sides go through at once,
// and r belongs to the first.
template <std::size_t M>
class Sweep {
 public:
  // `store` keeps [Z t] for each node.
  Sweep(std::size_t branches, std::size_t sides, std::size_t nodes, std::vector<double>& store)
      : m_(branches), sides_(sides), store_(store), work_(m_ * (3 * m_ + 2 * sides)) {
    store_.resize(nodes * size() * width());
  }

  std::size_t size() const { return M > 0 ? M : m_; }

  // To be filled before each `forward`: C by rows, and d with one column a side. For an absent
  // branch C has only a diagonal, which scales the jump, and d is zero.
  double* compliance() { return work_.data(); }
  double* gaps() { return compliance() + size() * size(); }

  // `present` tells which branches are in the cell that follows the node.
  void forward(std::size_t node, const double* k, const double* r, const char* present) {
    const std::size_t m = size(), w = width();
    const double *C = compliance(), *d = gaps();
    double *matrix = gaps() + m * sides_, *carried = matrix + m * m, *rows = &store_[node * m * w];
    for (std::size_t i = 0; i < m; ++i) {
      // The row reads: (1 or 0) N_i = B s_j + g, and s_j = s_(j+1) - C N - d.
      const bool rigid = std::isinf(k[i]);
      double* B = carried + i * w;
      if (rigid) {
        for (std::size_t n = 0; n < w; ++n) B[n] = n == i;
      } else {
        B[i] += k[i];
        B[m] += r[i];
      }
      for (std::size_t j = 0; j < m; ++j) {
        double sum = i == j && present[i] && !rigid;
        for (std::size_t n = 0; n < m; ++n) sum += B[n] * C[n * m + j];
        matrix[i * m + j] = sum;
      }
      for (std::size_t side = 0; side < sides_; ++side) {
        for (std::size_t n = 0; n < m; ++n) B[m + side] -= B[n] * d[n * sides_ + side];
      }
    }
    solve(matrix, carried, rows);
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t n = 0; n < w; ++n)
        carried[i * w + n] = present[i] && (n >= m || present[n]) ? rows[i * w + n] : 0;
    }
  }

  // The unknowns of the cell after `node`, from the slips at its far end, for a sum of the sides.
  void back(std::size_t node, const double* slips, const double* weights, double* unknowns) const {
    const std::size_t m = size(), w = width();
    const double* row = &store_[node * m * w];
    for (std::size_t i = 0; i < m; ++i, row += w) {
      double sum = 0;
      for (std::size_t n = 0; n < m; ++n) sum += row[n] * slips[n];
      for (std::size_t side = 0; side < sides_; ++side) sum += row[m + side] * weights[side];
      unknowns[i] = sum;
    }
  }

 private:
  std::size_t m_, sides_;
  std::vector<double>& store_;
  std::vector<double> work_;

  std::size_t width() const { return size() + sides_; }

  void solve(double* a, const double* b, double* x) const {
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
