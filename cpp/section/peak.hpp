// Locates a maximum of the load between two states of a path.
#pragma once

#include "section/equilibrium.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Real load_tolerance(const LaneSection& section, const Point& point) {
  return section.force_tolerance(point.u, norm(point.force));
}

// The load rises from `a`, and by `b` it has turned down or is lower.
inline Mask has_peak(const LaneSection& section, const Point& a, const Point& b) {
  const Real noise = load_tolerance(section, a), width = b.t - a.t;
  return (a.slope * width > -noise) & ((b.slope * width < -noise) | (b.load < a.load - noise));
}

// Keeps `has_peak` true while the bracket shrinks. A smooth peak is the zero of the slope, by the
// secant rule; a corner, as where a bar yields, is where the two tangents meet. The chord tells
// which it is. Every third step bisects unless the bracket has halved, so the search ends.
FERROLITH_NOINLINE Point find_peak(const LaneSection& section, const Path& path, Point a, Point b,
                                   Mask active) {
  constexpr int kSteps = 120;
  Point best = select(b.load > a.load, b, a);
  Real checkpoint = b.t - a.t;
  for (int step = 1; step <= kSteps; ++step) {
    const Real width = b.t - a.t, noise = load_tolerance(section, a);
    active &= (width > tolerance::kBracket * norm(a.u)) &
              (max(a.slope, 0.0) * width + max(-b.slope, 0.0) * width > 1e-3 * noise);
    if (!any(active)) break;

    const Real fall = a.slope - b.slope, secant = a.slope / fall;
    const Real corner = ((b.load - a.load) / width - b.slope) / fall;
    const Mask smooth = (abs(corner - 0.5) < 0.02) | (fall * width < 100.0 * noise);
    const Mask concave = (b.slope < 0.0) & (smooth | ((corner > 0.0) & (corner < 1.0)));
    // Otherwise the load has dropped at a crack, most often just after `a`.
    Real share = select(concave, clamp(select(smooth, secant, corner), 1e-3, 1.0 - 1e-3), 0.1);
    if (step % 3 == 0) {
      update(width > 0.5 * checkpoint, share, 0.5);
      checkpoint = width;
    }

    const Trial trial = step_to(section, path, a, a.t + share * width, active);
    const Point& m = trial.point;
    const Mask found = active & trial.converged;
    const Mask level =
        found & (abs(m.slope) * norm(m.u) <= 10.0 * noise) & (m.load >= best.load - noise);
    update(level | (found & (m.load > best.load)), best, m);
    const Mask rising = found & (m.slope > 0.0) & (m.load >= a.load - noise);
    update(rising, a, m);
    update(found & !rising, b, m);
    active = found & !level;
  }
  return best;
}

}  // namespace ferrolith::FERROLITH_ISA
