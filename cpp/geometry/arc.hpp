// The arc of the unit circle between two levels, in lane arithmetic alone.
#pragma once

#include "batch/lanes.hpp"

namespace ferrolith::FERROLITH_ISA {

struct SinCos {
  Real sin, cos;
};

// For |x| <= pi/2, where the Taylor series cut here are good to rounding.
FERROLITH_INLINE SinCos sin_cos(Real x) {
  constexpr int kTerms = 11;
  struct Series {
    double sin[kTerms], cos[kTerms];
  };
  constexpr Series series = [] {
    Series s{};
    double term = 1;
    for (int k = 0; k < kTerms; ++k) {
      s.cos[k] = term;
      s.sin[k] = term / (2 * k + 1);
      term /= -(2 * k + 1) * (2 * k + 2);
    }
    return s;
  }();
  const Real x2 = x * x;
  Real s = series.sin[kTerms - 1], c = series.cos[kTerms - 1];
  for (int k = kTerms - 2; k >= 0; --k) {
    s = s * x2 + series.sin[k];
    c = c * x2 + series.cos[k];
  }
  return {s * x, c};
}

// atan(y / x) for x, y >= 0, not both zero. Three halvings bring the angle under pi/16.
inline Real first_quadrant_angle(Real y, Real x) {
  for (int halving = 0; halving < 3; ++halving) x += sqrt(x * x + y * y);
  const Real t = y / x, t2 = t * t;
  Real sum = 0.0;
  for (int k = 10; k >= 0; --k) sum = 1.0 / (2 * k + 1) - t2 * sum;
  return 8.0 * t * sum;
}

// The angles phi in [-pi/2, pi/2] whose sine lies in [level, level + rise].
struct Arc {
  SinCos middle;
  Real half_angle;

  // Takes the rise itself, so that a very thin slice keeps its relative precision.
  Arc(Real level, Real rise) {
    const Real top = level + rise, below = max(1.0 + level, 0.0), above = max(1.0 - top, 0.0);
    const Real cos_a = sqrt(below * (above + rise)), cos_b = sqrt((below + rise) * above);
    half_angle = first_quadrant_angle(rise, max(cos_a + cos_b, 1e-100));
    // The ends' sum and the chord's normal both point at the middle, and never vanish together.
    const Real s = level + top + cos_a - cos_b, c = cos_a + cos_b + rise;
    const Real scale = 1.0 / sqrt(s * s + c * c);
    middle = {s * scale, c * scale};
  }

  // At the fraction `along` of the arc.
  FERROLITH_INLINE SinCos at(double along) const {
    const SinCos turn = sin_cos(half_angle * (2 * along - 1));
    return {middle.sin * turn.cos + middle.cos * turn.sin,
            middle.cos * turn.cos - middle.sin * turn.sin};
  }
};

}  // namespace ferrolith::FERROLITH_ISA
