// Follows a path by its strain, through cracking and the peak, to a goal or to failure.
//
// Steps are as long as the laws allow: to the next threshold by the tangent where nothing softens,
// and a fraction of the strain where something does. A step that passes a threshold or the goal, or
// that finds no state, becomes the far end of a bracket, which Newton or bisection then closes. A
// bracket that closes on no threshold is a fold: no larger t has a state near the path.
#pragma once

#include "section/gauges.hpp"
#include "section/peak.hpp"

namespace ferrolith::FERROLITH_ISA {

struct Goal {
  Real t = kInfinity;     // stop at this control,
  Real load = kInfinity;  // or where the load first reaches this
  bool find_peaks = true;
  bool find_yield = false;
};

// The first state at which a gauge reaches its threshold from below.
struct Event {
  Point point;
  Mask found;
  Mask armed;  // below the threshold now

  void start(const Gauge& gauge, const Point& at) {
    point = at;
    armed = gauge.excess < -tolerance::kEvent;
    past_at_start_ = !armed;
  }

  Mask overshot(const Gauge& gauge) const { return armed & (gauge.excess > tolerance::kEvent); }

  void pass(Mask accepted, const Gauge& gauge, const Point& at) {
    const Mask reached = gauge.excess >= -tolerance::kEvent,
               first = accepted & armed & reached & !found;
    if (any(first)) update(first, point, at);
    found |= first;
    update(accepted, armed, !reached);
  }

  // A threshold that was passed before the path began is reported at its start.
  Mask happened() const { return found | past_at_start_; }

 private:
  Mask past_at_start_;
};

struct Journey {
  Point end, best;  // best: the greatest load
  Event crack, yield;
  Mask reached;  // the goal
  Mask failed;   // the numbers gave out, which says nothing of the section
  Real ending;   // the Limit that stopped it short of the goal
  Real governs;  // the Limit that set `best`
};

class March {
 public:
  March(const LaneSection& section, const Path& path, const Point& start, const Goal& goal,
        Mask active)
      : section_(section), path_(path), goal_(goal), active_(active), low_(start) {
    survey_ = survey_of(section, start.u, start.rate, goal.find_yield);
    journey_.best = start;
    journey_.crack.start(survey_.crack, start);
    journey_.yield.start(survey_.yield, start);
    stop_if_done(active);
    aim_from_low(active);
  }

  Journey run() {
    constexpr int kSteps = 4000, kIdleSteps = 400;
    Real earlier = low_.load;
    for (int step = 1; step <= kSteps && any(active_); ++step) {
      advance();
      if (step % kIdleSteps != 0) continue;
      // A mechanism has strains that nothing decides, or a state that the least step upsets. Steps
      // then lead nowhere, and the load that stands still over so many of them is its last.
      stop(active_ & (abs(low_.load - earlier) <= 1e-6 * norm(low_.force)),
           code(Limit::instability));
      earlier = low_.load;
    }
    journey_.failed |= active_;
    journey_.end = low_;
    // On a plateau the capacity belongs to the limit that ends it.
    const Mask at_end = low_.load >= journey_.best.load - load_tolerance(section_, low_);
    update(at_end, journey_.best, low_);
    const Mask limited = at_end & !(journey_.ending == code(Limit::instability));
    journey_.governs = select(limited, journey_.ending, code(Limit::peak));
    return journey_;
  }

 private:
  const LaneSection& section_;
  const Path& path_;
  const Goal& goal_;
  Mask active_;
  Journey journey_;

  Point low_;  // the last state accepted
  Survey survey_;
  Real high_ = kInfinity;  // a t that is too far
  Point from_;             // the state that proposes the next t,
  Real proposal_;          // by Newton's rule
  Real last_move_ = kInfinity, move_before_ = kInfinity;

  // The t of the next threshold or of the goal's load, seen from `point`.
  Real newton(const Point& point, const Survey& survey) const {
    Real step = survey.limit.step;
    update(journey_.crack.armed, step, min(survey.crack.step, step));
    update(journey_.yield.armed, step, min(survey.yield.step, step));
    update(point.slope > 0.0, step, min((goal_.load - point.load) / point.slope, step));
    return point.t + step;
  }

  void aim_from_low(Mask lanes) {
    // Next to a limit the steps are short, since another point may be about to overtake and touch
    // it.
    const Real growth = select(survey_.limit.excess > kNearLimit - 1, Real(0.05), Real(6.0)) *
                        max(norm(low_.u), tolerance::kTypicalStrain) / norm(low_.rate);
    // Strides shrink without end toward a fold; the floor steps across it.
    const Real stride = max(min(survey_.stride, growth), 1e-4 * norm(low_.u));
    update(lanes, from_, low_);
    update(lanes, proposal_, min(min(newton(low_, survey_), low_.t + stride), goal_.t));
  }

  void stop_if_done(Mask lanes) {
    const Mask there =
        (low_.t >= goal_.t) | (low_.load >= goal_.load - load_tolerance(section_, low_));
    journey_.reached |= lanes & there;
    stop(lanes & (!there) & (survey_.limit.closing >= -tolerance::kEvent), survey_.nearest);
    active_ &= !(lanes & there);
  }

  void stop(Mask lanes, Real ending) {
    update(lanes, journey_.ending, ending);
    active_ &= !lanes;
  }

  void advance() {
    const Mask bracketed = high_ < kInfinity;
    const Real width = high_ - low_.t;
    const Mask closed = bracketed & (width <= tolerance::kBracket * max(norm(low_.u), abs(high_)));
    const Mask trusted = (proposal_ > low_.t) & (proposal_ < high_) &
                         (abs(proposal_ - from_.t) <= 0.5 * move_before_);
    const Mask by_newton = (!closed) & ((!bracketed) | trusted);
    // The far end may have failed only for being tried from afar: try once more from next to it.
    Real t = select(by_newton, proposal_,
                    select(closed, min(high_ + width, goal_.t), low_.t + 0.5 * width));
    update(!bracketed, t, min(max(t, low_.t + 1e-14 * norm(low_.u)), goal_.t));
    const Point from = select(by_newton, from_, low_);
    move_before_ = select(bracketed, last_move_, kInfinity);
    last_move_ = select(bracketed, abs(t - from.t), kInfinity);

    const Trial trial = step_to(section_, path_, from, t, active_);
    const Point& point = trial.point;
    const Survey survey = survey_of(section_, point.u, point.rate, goal_.find_yield);
    const Mask found = active_ & trial.converged;
    const Mask broken = survey.limit.excess > max(survey_.limit.excess, tolerance::kEvent);
    const Mask overloaded = point.load > goal_.load + load_tolerance(section_, point);
    const Mask too_far =
        overloaded | journey_.crack.overshot(survey.crack) | journey_.yield.overshot(survey.yield);
    Mask accepted = found & (!broken) & (closed | !too_far);

    if (const Mask ended = active_ & closed & !accepted; any(ended)) {
      journey_.failed |= ended & !(trial.converged | trial.escaped);
      stop(ended, select(survey_.limit.excess > -1e-6, survey_.nearest, code(Limit::instability)));
    }

    const Mask rejected = active_ & !accepted;
    if (any(rejected)) {
      update(rejected, high_, t);
      // Far past a softening branch the state may lie in another valley, and would mislead.
      const Mask near = (!survey.softened) |
                        ((survey.limit.excess < 0.05) & !journey_.crack.overshot(survey.crack));
      update(rejected, proposal_, select(found, newton(point, survey), kNaN));
      update(rejected, from_, select(near, point, low_));
    }
    const Mask watched =
        accepted & (survey.softened | survey_.softened) & every_lane(goal_.find_peaks);
    const Mask coarse = accepted & (!closed) & too_coarse(point, survey, watched);
    if (any(coarse)) {
      update(coarse, from_, low_);
      update(coarse, proposal_, 0.5 * (low_.t + t));
      update(coarse, move_before_, kInfinity);
      accepted &= !coarse;
    }
    if (any(watched)) accepted &= !stopped_at_peak(watched & accepted, point);
    if (!any(accepted)) return;

    update(accepted, low_, point);
    update(accepted, survey_, survey);
    update(accepted & (point.load > journey_.best.load), journey_.best, point);
    const Mask crack_armed = journey_.crack.armed, yield_armed = journey_.yield.armed;
    journey_.crack.pass(accepted, survey.crack, point);
    journey_.yield.pass(accepted, survey.yield, point);
    const Mask event =
        (crack_armed & !journey_.crack.armed) | (yield_armed & !journey_.yield.armed);
    update(accepted & (closed | event), high_, kInfinity);
    stop_if_done(accepted);
    aim_from_low(accepted);
  }

  // A step is halved if a strain may have passed its limit and come back within it. Next to the
  // highest load so far it is also halved if it may hold two peaks or hide one: if it holds a turn,
  // or its chord is much flatter than the tangents at both its ends.
  Mask too_coarse(const Point& point, const Survey& survey, Mask watched) const {
    const Real width = point.t - low_.t;
    const Mask grazed = survey.limit.back < width;
    if (!any(grazed | watched)) return grazed;
    const Real a = low_.slope * width, b = point.slope * width, least = min(a, b), most = max(a, b);
    const Real rise = point.load - low_.load, noise = load_tolerance(section_, low_);
    const Mask wavy = ((least > noise) & (rise < 0.7 * least)) |
                      ((most < -noise) & (rise > 0.7 * most)) | ((least < -noise) & (most > noise));
    const Mask high = max(low_.load, point.load) > 0.97 * journey_.best.load;
    const Real travel = width * min(norm(low_.rate), norm(point.rate)) / norm(low_.u);
    return (grazed & (travel > 0.002)) | (watched & wavy & high & (travel > 0.01));
  }

  // Finds any peak between `low_` and `point`. One past the goal's load or a limit makes a bracket.
  Mask stopped_at_peak(Mask lanes, const Point& point) {
    if (!any(lanes &= has_peak(section_, low_, point))) return lanes;
    const Point peak = find_peak(section_, path_, low_, point, lanes);
    const Mask inner = lanes & (peak.t > low_.t) & (peak.t < point.t);
    const Mask broken = inner & !survey_of(section_, peak.u, {}).admissible();
    const Mask passed =
        inner & (!broken) & (peak.load >= goal_.load - load_tolerance(section_, peak));
    update(inner & !(broken | passed) & (peak.load > journey_.best.load), journey_.best, peak);
    update(passed | broken, high_, select(broken, peak.t, point.t));
    update(passed | broken, from_, peak);
    update(passed | broken, proposal_, peak.t);
    return passed | broken;
  }
};

FERROLITH_NOINLINE Journey march(const LaneSection& section, const Path& path, const Point& start,
                                 const Goal& goal, Mask active) {
  return March(section, path, start, goal, active).run();
}

}  // namespace ferrolith::FERROLITH_ISA
