#include "member/newton.hpp"

#include <algorithm>
#include <cmath>

namespace ferrolith::member {
namespace {

// A residual, over the forces at work.
constexpr double kForceTolerance = 1e-9;
constexpr int kIterations = 400;
// Movements over the member's length: the most in one step, and where it has plainly collapsed.
constexpr double kLongestStep = 0.05, kCollapsed = 1.0;

// The greatest of the total rotation, the total stretch and the slip, over the length.
double movement(const Mesh& mesh, const Buffer<Vec2>& u, const Buffer<double>& slips) {
  double turn = 0, stretch = 0, slip = 0;
  for (std::size_t cell = 0; cell < u.size(); ++cell) {
    turn += mesh.length(cell) * std::abs(u[cell].y) / 4;
    stretch += mesh.length(cell) * std::abs(u[cell].x);
  }
  for (const double s : slips) slip = std::max(slip, std::abs(s));
  return std::max(turn, std::max(stretch, slip) / mesh.x.back());
}

}  // namespace

double Newton::travel_of(std::size_t k) const {
  const Forces& unit = bar_.unknown_forces[k];
  double travel = bar_.statics.support_work(unit.reactions, bar_.total_forces().reactions);
  for (std::size_t n = 0; n < bar_.segments.size(); ++n) {
    for (std::size_t cell = bar_.segments[n].first; cell < bar_.segments[n].last; ++cell) {
      travel +=
          bar_.mesh.length(cell) *
          dot(unit.segments[n].at(bar_.mesh.middle(cell) - bar_.mesh.marks[n]), bar_.state.u[cell]);
    }
  }
  return travel;
}

// Inverts the tangents; with `positive`, after making each one positive. Tells if any was negative.
bool Newton::prepare(bool positive) {
  bool negative = false;
  if (bar_.linear && bar_.state.at_rest) return false;  // nothing has slipped yet
  flexibilities_.resize(balance.tangents.size());
  for (const Segment& segment : bar_.segments) {
    for (std::size_t cell = segment.first; !bar_.linear && cell < segment.last; ++cell) {
      const Slice& slice = bar_.slices[segment.slice_of(cell)];
      const double least = least_ratio(balance.tangents[cell], slice.flexibility);
      const bool falls = least < -0.5 * kLeastStiffness;
      const double shift = kLeastStiffness - (falls && positive ? 1.2 * least : 0);
      flexibilities_[cell] = (balance.tangents[cell] + shift * slice.stiffness).inverse();
      negative |= falls;
    }
  }
  for (Buffer<double>* values : {&balance.springs, &balance.compliances}) {
    for (double& value : *values) {
      if (value >= 0) continue;
      negative = true;
      if (positive) value *= values == &balance.springs ? -0.01 : -100;
    }
  }
  return negative;
}

// The rate of change of the energy along the step.
double Newton::slope() const {
  double sum = 0;
  for (std::size_t cell = 0; cell < step_.u.size(); ++cell)
    sum += bar_.mesh.length(cell) * dot(balance.unbalanced[cell], step_.u[cell]);
  for (std::size_t at = 0; at < step_.slips.size(); ++at)
    sum += balance.surplus[at] * step_.slips[at];
  return sum;
}

double Newton::reach() const {
  return std::min(kLongestStep / movement(bar_.mesh, step_.u, step_.slips), 1.0);
}

void Newton::move(double by) {
  State& state = bar_.state;
  for (std::size_t cell = 0; cell < step_.u.size(); ++cell) state.u[cell] += by * step_.u[cell];
  for (std::size_t at = 0; at < step_.slips.size(); ++at) state.slips[at] += by * step_.slips[at];
  for (std::size_t k = 0; k < step_.multipliers.size(); ++k)
    state.multipliers[k] += by * step_.multipliers[k];
  balance.update(bar_);
}

// Takes the step, or as much of it as brings the energy's slope near zero. A softening part can
// make the slope steeper instead, and then the step is lengthened.
void Newton::search(double descent) {
  constexpr int kTrials = 40;
  const double longest = kLongestStep / movement(bar_.mesh, step_.u, step_.slips);
  double s = reach(), low = 0, high = kRigid, at_low = descent, at_high = 0;
  move(s);
  for (int trial = 1; trial < kTrials && !(balance.error(bar_) <= kForceTolerance); ++trial) {
    const double here = slope();
    if (here >= 0.5 * descent && here <= -0.3 * descent) return;
    (here < 0 ? low : high) = s;
    (here < 0 ? at_low : at_high) = here;
    if (high == kRigid && s >= longest) return;
    const double secant = at_low / (at_low - at_high);
    const double share = trial % 3 == 0 || !(secant > 0) ? 0.5 : std::clamp(secant, 0.03, 0.9);
    const double next = high == kRigid ? std::min(3 * s, longest) : low + share * (high - low);
    move(next - s);
    s = next;
  }
}

Solved Newton::solve(std::optional<double> travel) {
  std::vector<double> gaps(bar_.unknown_forces.size());
  balance.update(bar_);
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    const double error = iteration > 0 ? balance.error(bar_) : 1;
    if (std::isnan(error)) return Solved::stalled;
    if (error <= kForceTolerance) return Solved::converged;
    if (iteration > 0 && !bar_.linear &&
        movement(bar_.mesh, bar_.state.u, bar_.state.slips) > kCollapsed)
      return Solved::escaped;
    for (std::size_t k = 0; k < gaps.size(); ++k)
      gaps[k] = (travel && k + 1 == gaps.size() ? *travel : 0) - travel_of(k);

    // The first step meets the linear conditions, so it is taken whole; later ones keep them.
    const bool first = iteration == 0;
    const bool softens = prepare(first) && !first;
    const bool whole = first && (!gaps.empty() || bar_.linear);
    find_step(bar_, balance, flexibilities_, gaps, step_, whole ? &bar_.state : nullptr);
    bar_.state.at_rest = false;
    if (whole) {
      balance.update(bar_);
      continue;
    }
    double descent = slope();
    if (softens && !(descent < 0)) {
      prepare(true);
      find_step(bar_, balance, flexibilities_, gaps, step_);
      descent = slope();
    }
    if (descent < 0) {
      search(descent);
    } else {
      move(reach());  // the slope is lost in rounding
    }
    if (bar_.linear && movement(bar_.mesh, {}, bar_.state.slips) > kCollapsed)
      return Solved::escaped;
  }
  return Solved::stalled;
}

}  // namespace ferrolith::member
