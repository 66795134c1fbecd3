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

// atan(y / x) for x, y >= 0, not both zero. Turns bring the angle within pi/16 of zero.
FERROLITH_INLINE Real first_quadrant_angle(Real y, Real x) {
  constexpr double kPi = 3.141592653589793;
  Real angle;
  const auto turn_back = [&](double beyond, double by, double cos, double sin)
                             FERROLITH_INLINE_LAMBDA {
                               const Mask far = y > beyond * x;
                               const Real turned = cos * x + sin * y;
                               update(far, y, cos * y - sin * x);
                               update(far, x, turned);
                               update(far, angle, angle + by);
                             };
  turn_back(0.6681786379192989, kPi / 4, 1, 1);  // beyond 3 pi / 16
  for (int turn = 0; turn < 2; ++turn)
    turn_back(0.198912367379658, kPi / 8, 1, 0.41421356237309503);
  const Real t = y / x, t2 = t * t, t4 = t2 * t2;
  Real even = 1.0 / 21, odd = 1.0 / 23;
  for (int k = 8; k >= 0; k -= 2) {
    even = even * t4 + 1.0 / (2 * k + 1);
    odd = odd * t4 + 1.0 / (2 * k + 3);
  }
  return angle + t * (even - t2 * odd);
}

// The angles phi in [-pi/2, pi/2] whose sine lies in [level, level + rise].
struct Arc {
  Real low, high, cos_low, cos_high, rise, half_angle;

  // Takes the rise itself, so that a very thin slice keeps its relative precision.
  FERROLITH_INLINE Arc(Real level, Real by) : low(level), high(level + by), rise(by) {
    const Real below = max(1.0 + low, 0.0), above = max(1.0 - high, 0.0);
    cos_low = sqrt(below * (above + rise));
    cos_high = sqrt((below + rise) * above);
    half_angle = first_quadrant_angle(rise, max(cos_low + cos_high, 1e-100));
  }

  // The ends' sum and the chord's normal both point at the middle, and never vanish together.
  FERROLITH_INLINE SinCos middle() const {
    const Real s = low + high + cos_low - cos_high, c = cos_low + cos_high + rise;
    const Real scale = 1.0 / sqrt(s * s + c * c);
    return {s * scale, c * scale};
  }

  // The integrals of x^k over the slice of the unit disc that the arc bounds, for k below Count.
  template <int Count>
  FERROLITH_INLINE void moments(Real (&of)[Count]) const {
    of[0] = 2.0 * half_angle + high * cos_high - low * cos_low;
    Real a = 2.0 * cos_low * cos_low * cos_low, b = 2.0 * cos_high * cos_high * cos_high;
    for (int k = 1; k < Count; ++k) {
      of[k] = (k > 1 ? a - b + (k - 1.0) * of[k - 2] : a - b) * (1.0 / (k + 2));
      a = a * low;
      b = b * high;
    }
  }
};

FERROLITH_INLINE SinCos turned(const SinCos& from, Real by) {
  const SinCos turn = sin_cos(by);
  return {from.sin * turn.cos + from.cos * turn.sin, from.cos * turn.cos - from.sin * turn.sin};
}

}  // namespace ferrolith::FERROLITH_ISA
