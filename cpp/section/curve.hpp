// States of a path at given values of its control, one after another.
#pragma once

#include "section/axial.hpp"

namespace ferrolith::FERROLITH_ISA {

// Walks a path that starts at a known state. The values of t may come in any order.
class Walker {
 public:
  Walker(const LaneSection& section, const Path& path) : section_(section), path_(path) {}

  void begin(Mask lanes, const Answer& start) {
    update(lanes, start_, start);
    begun_ |= lanes;
  }
  Mask begun() const { return begun_; }

  // Goes on from a state that was reached along `heading`; zero if that is `certain`.
  void resume_from(Mask lanes, const Vec3& u, Real heading) {
    update(lanes, last_, u);
    update(lanes, heading_, heading);
    has_last_ |= lanes;
    fresh_ &= !lanes;
  }

  // Where the last call of `at` stopped.
  Answer last_state(Real governs) const { return solved(point_.u, point_.force, governs); }

  // The lanes for which `at(t)` would need the start.
  Mask needs_start(Real t) const {
    return !(has_last_ & (heading_ * (t - dot(path_.control, last_)) >= 0.0));
  }

  Answer at(Real t, Mask active) {
    const Mask restart = active & needs_start(t);
    Answer answer = start_;
    active &= (!restart) | start_.ok();
    const Mask over = active & (t >= end_above_), under = active & (t <= end_below_);
    update(over, answer, beyond(ending_above_));
    update(under, answer, beyond(ending_below_));
    if (!any(active &= !(over | under))) return answer;

    const Vec3 from = select(restart, start_.u, last_);
    const Mask back = t < dot(path_.control, from);
    const Real heading = select(back, Real(-1.0), Real(1.0));
    Path path = path_;
    path.reverse(back);
    const Mask known = fresh_ & (!restart) & (heading == heading_);
    if (any(active & !known))
      update(active & !known, point_, point_on(section_, path, from, active));
    Goal goal;
    goal.t = heading * t;
    goal.find_peaks = false;
    const Journey journey = march(section_, path, point_, goal, active);

    update(active, answer, arrival(journey, journey.ending));
    // A t that names the end of the path, to within rounding, is on it.
    const Mask grazes =
        active & answer.beyond() & (goal.t - journey.end.t <= tolerance::kAdmitted * abs(goal.t));
    update(grazes, answer, solved(journey.end.u, journey.end.force, journey.ending));
    const Mask ended = active & answer.beyond();
    update(ended & !back, end_above_, t);
    update(ended & !back, ending_above_, journey.ending);
    update(ended & back, end_below_, t);
    update(ended & back, ending_below_, journey.ending);
    update(active, last_, journey.end.u);
    update(active, point_, journey.end);
    update(active, heading_, heading);
    has_last_ |= active;
    fresh_ |= active;
    return answer;
  }

 private:
  const LaneSection& section_;
  const Path& path_;
  Answer start_;
  Vec3 last_;
  Point point_;   // `last_` on the path as it was heading, where `fresh_`
  Real heading_;  // the way that `last_` was reached; zero if that does not matter
  Mask begun_, has_last_, fresh_;
  Real end_above_ = kInfinity, end_below_ = -kInfinity, ending_above_, ending_below_;
};

// The states at given curvatures under a fixed axial force.
class Bender {
 public:
  Bender(const LaneSection& section, Real N)
      : section_(section),
        N_(N),
        path_(bending_path(section, N)),
        walker_(section, path_),
        strain_(section.seed.x + N / section.stiffness) {}

  Bender(const Bender&) = delete;

  Answer last_state(Real governs) const { return walker_.last_state(governs); }
  void begin(Mask lanes, const Answer& start) { walker_.begin(lanes, start); }

  // `t` is the curvature times the section's size.
  FERROLITH_INLINE Answer at(Real t, Mask active) {
    Answer answer;
    Mask quick = active & section_.levelled & !slow_;
    if (any(quick)) quick = solve_levelled(t, quick, answer);
    if (const Mask rest = active & !quick; any(rest)) update(rest, answer, walk(t, rest));
    return answer;
  }

 private:
  const LaneSection& section_;
  Real N_;
  Path path_;
  Walker walker_;
  Mask slow_;     // the last state was not `certain`, and took the walker
  Mask pending_;  // the last state was found here, and the walker has not heard of it
  Real heading_;  // the way that it was reached, if it is not `certain`
  Real t_, strain_, rate_, bend_, twist_, span_;  // its t; its strain, as a cubic good for `span_`

  // The whole of the common case: Newton on the one unknown, from a cubic through the last two
  // states. Past a peak of the law the result is kept if a march would have taken that one step.
  FERROLITH_INLINE Mask solve_levelled(Real t, Mask lanes, Answer& answer) {
    constexpr int kPasses = 12;
    const Real dt = t - t_, curving = select(abs(dt) <= span_, dt * (bend_ + dt * twist_), 0.0);
    Vec3 u{strain_ + dt * (rate_ + curving), t, 0.0};
    const Real allowed = section_.force_tolerance({0.0, t, 0.0}, abs(N_)), per_dt = 1.0 / dt;
    Real force, moment, compliance, coupling;
    Mask open = lanes;
    for (int pass = 0; pass < kPasses; ++pass) {
      const Response response = sum_levelled(section_, u.x, t);
      const Real residual = response.force.x - N_;
      // A lane that has converged keeps its strain, so these come out the same again.
      force = response.force.x;
      moment = response.force.y;
      compliance = 1.0 / response.stiffness.xx;
      coupling = response.stiffness.xy;
      open &= !(abs(residual) <= allowed);
      if (!any(open)) break;
      update(open, u.x, u.x - residual * compliance);
    }
    const Standing standing = standing_levelled(section_, u);
    const Real rate = -coupling * compliance, rise = u.x - strain_;
    const Mask onward =
        pending_ & standing.clear & (heading_ * dt >= 0.0) & (abs(rise) + abs(dt) <= 0.1 * norm(u));
    const Mask good =
        lanes & (!open) & (compliance > 0.0) & is_finite(rate) & (standing.certain | onward);
    const Real chord = rise * per_dt;
    update(good, span_, select(pending_, 3.0 * abs(dt), 0.0));
    update(good, bend_, (rate_ + 2.0 * rate - 3.0 * chord) * per_dt);
    update(good, twist_, (rate_ + rate - 2.0 * chord) * per_dt * per_dt);
    update(good & !(abs(dt) > 1e-30), span_, -1.0);
    update(good & (abs(dt) > 0.0), heading_, select(standing.certain, 0.0, sign(dt)));
    update(good, rate_, rate);
    update(good, strain_, u.x);
    update(good, t_, t);
    pending_ |= good;
    answer = solved(u, {force, moment, 0.0});
    return good;
  }

  FERROLITH_NOINLINE Answer walk(Real t, Mask lanes) {
    walker_.resume_from(lanes & pending_, {strain_, t_, 0.0}, heading_);
    pending_ &= !lanes;
    if (const Mask first = lanes & walker_.needs_start(t) & !walker_.begun(); any(first)) {
      walker_.begin(first, start_under(section_, N_, first));
    }
    const Answer found = walker_.at(t, lanes);
    update(lanes, slow_, !(found.ok() & standing_levelled(section_, found.u).certain));
    update(lanes, t_, t);
    update(lanes, strain_, found.u.x);
    update(lanes, rate_, 0.0);
    update(lanes, span_, -1.0);
    return found;
  }
};

}  // namespace ferrolith::FERROLITH_ISA
