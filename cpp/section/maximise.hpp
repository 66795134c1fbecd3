// The maximum of a function of one variable that may have corners.
#pragma once

#include "batch/lanes.hpp"

namespace ferrolith::FERROLITH_ISA {

// Scans (low, high) at `scan` points, then narrows the bracket around the best of them by the
// golden section, until it is `precision` of the range. `value(x, active)` keeps whatever it wants
// of the best point, and may clear lanes of `active` that need no more. The count of calls is
// fixed.
template <class Value>
void maximise(Real low, Real high, int scan, double precision, Mask active, Value value) {
  const Real spacing = (high - low) / (scan + 1.0);
  Real x = low + spacing, best = -kInfinity;
  for (int k = 1; k <= scan && any(active); ++k) {
    const Real at = low + k * spacing, found = value(at, active);
    update(found > best, x, at);
    best = max(found, best);
  }
  low = x - spacing;
  high = x + spacing;
  constexpr double kGolden = 0.3819660112501051;
  double width = 3.0 / (scan + 1);
  while (width > precision && any(active)) {
    width *= 1 - kGolden;
    const Mask right = high - x > x - low;
    const Real at = x + kGolden * (select(right, high, low) - x), found = value(at, active);
    const Mask better = found > best;
    const Real dropped = select(better, x, at);
    const Mask from_below = select(better, right, !right);
    update(from_below, low, dropped);
    update(!from_below, high, dropped);
    update(better, x, at);
    best = max(found, best);
  }
}

}  // namespace ferrolith::FERROLITH_ISA
