// Gauss-Legendre rules on [0, 1], computed by the compiler.
#pragma once

#include "batch/lanes.hpp"

namespace ferrolith::FERROLITH_ISA {

template <int N>
struct Rule {
  static constexpr int size = N;
  double node[N], weight[N];
};

// With `crowded`, the rule is mapped by x -> x^3, which tames a fractional power at 0.
template <int N>
constexpr Rule<N> gauss_rule(bool crowded) {
  Rule<N> rule{};
  for (int i = 0; i < N; ++i) {
    const double angle = 3.141592653589793 * (i + 0.75) / (N + 0.5);
    double x = 0, term = -1, slope = 1;
    for (int k = 1; k < 40; k += 2) {  // x = -cos(angle), the usual first guess
      x += term;
      term *= -angle * angle / (k * (k + 1));
    }
    for (int pass = 0; pass < 8; ++pass) {  // Newton on the Legendre polynomial
      double before = 1, value = x;
      for (int k = 2; k <= N; ++k) {
        const double next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
        before = value;
        value = next;
      }
      slope = N * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    const double node = (1 + x) / 2, weight = 1 / ((1 - x * x) * slope * slope);
    rule.node[i] = crowded ? node * node * node : node;
    rule.weight[i] = crowded ? 3 * node * node * weight : weight;
  }
  return rule;
}

template <int N, bool Crowded = false>
inline constexpr Rule<N> kGauss = gauss_rule<N>(Crowded);

}  // namespace ferrolith::FERROLITH_ISA
