// One state of equilibrium on a line of loads.
//
// The loads are base + load * direction. A state on that line makes the residual, force - base,
// vanish along the two axes across the direction. Those two equations leave one freedom, the
// control t = control . u. By default the control is the strain that does work with the load.
//
// The forces are the gradient of a strain energy, so at fixed t the state is a minimum of that
// energy less the work of the base load. Each Newton step is made to go downhill, and is cut back
// within a bracket if it overshoots. A minimum never lies where the force drops, as it does when a
// fibre cracks, so such jumps cannot trap the search.
#pragma once

#include "section/integrate.hpp"

namespace ferrolith::FERROLITH_ISA {

struct Path {
  Vec3 base, direction, control;
  Vec3 test[2];  // the residual vanishes along these; zero for a freedom that is held
  Vec3 move[2];  // these change the state and leave t as it is
  Vec3 advance;  // this raises t by one

  // `towards` need not be a unit vector; where the section is held its z is ignored.
  Path(const LaneSection& section, const Vec3& from, Vec3 towards) : base(from) {
    update(section.held, towards.z, 0.0);
    direction = control = advance = unit(towards);
    move[0] = test[0] = unit({-direction.y, direction.x, 0.0});
    move[1] = test[1] = select(section.held, Vec3{}, cross(direction, test[0]));
  }

  // The same loads, driven the other way in `lanes`.
  void reverse(Mask lanes) {
    const Real s = select(lanes, Real(-1.0), Real(1.0));
    direction = s * direction;
    control = s * control;
    advance = s * advance;
  }

  // Keeps the curvatures as they are, on a path whose direction is axial.
  void hold_curvature() { move[0] = test[0] = Vec3{}; }

  // Drives the same loads by another strain, which must grow with the one that does the work.
  void drive_by(Mask lanes, const Vec3& strain) {
    update(lanes, control, strain);
    update(lanes, advance, (1.0 / dot(control, direction)) * direction);
    for (int k = 0; k < 2; ++k) update(lanes, move[k], test[k] - dot(control, test[k]) * advance);
  }
};

inline Path bending_path(const LaneSection& section, Real N) {
  return {section, {N, 0.0, 0.0}, {0.0, 1.0, 0.0}};
}

// The stiffness on a path's own axes, factorised. A pivot that is negative or next to zero is
// replaced by a positive one, so that a step always goes downhill.
class Reduced {
 public:
  FERROLITH_INLINE Reduced(const LaneSection& section, const Path& path, const Sym3& stiffness)
      : path_(path),
        stiffness_(stiffness),
        least_(tolerance::kStiffness * section.stiffness * section.fullness * section.fullness) {
    const Vec3 first = stiffness * path.move[0], second = stiffness * path.move[1];
    inverse0_ = 1.0 / positive(dot(path.test[0], first));
    upper_ = dot(path.test[0], second);
    lower_ = dot(path.test[1], first) * inverse0_;
    inverse1_ = 1.0 / positive(dot(path.test[1], second) - lower_ * upper_);
  }

  // The change of strain, at fixed t, that removes `residual`.
  FERROLITH_INLINE Vec3 correction(const Vec3& residual) const {
    const Real r0 = dot(path_.test[0], residual), r1 = dot(path_.test[1], residual);
    const Real x1 = (lower_ * r0 - r1) * inverse1_, x0 = -(r0 + upper_ * x1) * inverse0_;
    return x0 * path_.move[0] + x1 * path_.move[1];
  }

  // du/dt along the path.
  FERROLITH_INLINE Vec3 rate() const {
    return path_.advance + correction(stiffness_ * path_.advance);
  }

  // The change of strain, with t free, that removes the whole residual.
  FERROLITH_INLINE Vec3 full_correction(const Vec3& residual) const {
    const Vec3 across = correction(residual), along = rate();
    const Real left = dot(path_.direction, residual + stiffness_ * across);
    return across - (left / positive(dot(path_.direction, stiffness_ * along))) * along;
  }

 private:
  const Path& path_;
  const Sym3& stiffness_;
  Real least_, inverse0_, inverse1_, upper_, lower_;

  FERROLITH_INLINE Real positive(Real pivot) const { return max(abs(pivot), least_); }
};

struct Equilibrium {
  Vec3 u;
  Response response;
  Mask converged;  // the residual was checked
  Mask escaped;    // the strains ran off: there is no state nearby
};

// From the guess `u`, the state with the same t; or, with `Loaded`, the state under `path.base`
// itself. It ends after `passes` evaluations at the latest.
template <bool Loaded>
FERROLITH_NOINLINE Equilibrium equilibrate(const LaneSection& section, const Path& path, Vec3 u,
                                           Mask active, int passes) {
  Equilibrium result{u, {}, {}, {}};
  Vec3 from = u, step, probe;  // the line from + s * step; the descent is probe . residual
  Real s = 1.0, s_low, s_high, descent;  // descent < 0 at s = 0 and at s_low, > 0 at s_high
  Real last_move, moved = kInfinity;
  Mask bracketed;
  const Real base_size = norm(path.base);

  for (int pass = 0; pass < passes; ++pass) {
    const Response response = integrate(section, u, active);
    const Vec3 residual = response.force - path.base;
    Real error = abs(dot(path.test[0], residual)) + abs(dot(path.test[1], residual));
    if constexpr (Loaded) error += abs(dot(path.direction, residual));
    const Mask met =
        active & (error <= section.force_tolerance(u, base_size + norm(response.force)));
    update(met, result.u, u);
    update(met, result.response, response);
    result.converged |= met;
    active &= !met;
    const Mask gone = active & !(norm(u) * section.fullness < 8 * tolerance::kLargeStrain);
    result.escaped |= gone;
    active &= !gone;
    if (!any(active)) break;

    // A loose line search is quickest; a tight one cannot go round in circles.
    const Real here = dot(probe, residual), enough = (pass < 12 ? -0.5 : -0.05) * descent;
    Mask searching = active & ((here > enough) | (bracketed & (here < -enough)));
    if (any(searching)) {
      update(searching & (here > 0.0), s_high, s);
      update(searching & (here < 0.0), s_low, s);
      searching &= (s_high - s_low) * norm(step) > 1e-15 * norm(u);
      const Real newton = s - here / dot(probe, response.stiffness * step);
      const Mask good = (newton > s_low) & (newton < s_high) & (abs(newton - s) < 0.5 * moved);
      const Real next = select(good, newton, 0.5 * (s_low + s_high));
      moved = last_move;
      last_move = abs(next - s);
      s = next;
    }
    bracketed = searching;

    if (const Mask fresh = active & !searching; any(fresh)) {
      const Reduced reduced(section, path, response.stiffness);
      Vec3 change = Loaded ? reduced.full_correction(residual) : reduced.correction(residual);
      // A long step could cross a ridge into a valley that the path never enters.
      const Real longest =
          select(section.convex, Real(2.0), Real(0.4)) * max(norm(u), tolerance::kTypicalStrain);
      change = min(longest / norm(change), 1.0) * change;
      const Vec3 across = Loaded ? change : change - dot(path.direction, change) * path.direction;
      update(fresh, from, u);
      update(fresh, step, change);
      update(fresh, probe, across);
      update(fresh, descent, min(dot(across, residual), 0.0));
      update(fresh, s, 1.0);
      update(fresh, s_low, 0.0);
      update(fresh, moved, kInfinity);
      update(fresh, last_move, kInfinity);
    }
    update(active, u, from + s * step);
  }
  return result;
}

// A state on a path, with the path's direction there.
struct Point {
  Vec3 u, force, rate;
  Real t, load, slope;  // slope: d load / dt
};

FERROLITH_INLINE Point select(Mask m, const Point& a, const Point& b) {
  return {select(m, a.u, b.u), select(m, a.force, b.force), select(m, a.rate, b.rate),
          select(m, a.t, b.t), select(m, a.load, b.load),   select(m, a.slope, b.slope)};
}

inline Point point_on(const LaneSection& section, const Path& path, const Vec3& u,
                      const Response& response) {
  const Vec3 rate = Reduced(section, path, response.stiffness).rate();
  return {u,
          response.force,
          rate,
          dot(path.control, u),
          dot(path.direction, response.force - path.base),
          dot(path.direction, response.stiffness * rate)};
}

// `u` must be in equilibrium on the path.
inline Point point_on(const LaneSection& section, const Path& path, const Vec3& u, Mask active) {
  return point_on(section, path, u, integrate(section, u, active));
}

struct Trial {
  Point point;
  Mask converged, escaped;
};

// The state at `t`, predicted along the tangent at `from` and then corrected.
FERROLITH_NOINLINE Trial step_to(const LaneSection& section, const Path& path, const Point& from,
                                 Real t, Mask active) {
  constexpr int kPasses = 300;
  // Next to a fold the tangent is far too long to trust.
  Vec3 change = (t - from.t) * from.rate;
  const Vec3 plain = (t - from.t) * path.advance;
  const Real longest = 8.0 * max(norm(from.u), tolerance::kTypicalStrain) + 8.0 * norm(plain);
  update(norm(change) > longest, change, plain);
  const Equilibrium found = equilibrate<false>(section, path, from.u + change, active, kPasses);
  Point point = point_on(section, path, found.u, found.response);
  point.t = t;
  return {point, found.converged, found.escaped};
}

}  // namespace ferrolith::FERROLITH_ISA
