#include "member/newton.hpp"

#include <algorithm>
#include <cmath>

#include "member/sweep.hpp"

namespace ferrolith::member {
namespace {

// A residual, over the forces at work.
constexpr double kForceTolerance = 1e-9;
constexpr int kIterations = 400;
// Movements over the member's length: the most in one step, and where it has plainly collapsed.
constexpr double kLongestStep = 0.05, kCollapsed = 1.0;
constexpr std::size_t kCellsBetweenPolls = 1 << 12;

// The greatest of the total rotation, the total stretch and the slip, over the length.
double movement(const Mesh& mesh, const std::vector<Vec2>& u, const std::vector<double>& slips) {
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
  for (std::vector<double>* values : {&balance.springs, &balance.compliances}) {
    for (double& value : *values) {
      if (value >= 0) continue;
      negative = true;
      if (positive) value *= values == &balance.springs ? -0.01 : -100;
    }
  }
  return negative;
}

// With f a cell's flexibility, a a branch's lever and S the forces of each multiplier, a cell moves
// by du = f (S dX - unbalanced - sum of a dN), and a branch's slip grows by c dN - h a . du.
template <std::size_t M>
void Newton::sweep(const std::vector<double>& gaps) {
  const Mesh& mesh = bar_.mesh;
  const std::size_t unknowns = gaps.size(), sides = 1 + unknowns, cells = mesh.cells();
  Sweep<M> sweep(bar_.branches, sides, cells + 1, store_);
  const std::size_t m = sweep.size();
  std::vector<Vec2> levers(m), loads(sides);
  std::vector<double> jump_scale(m);
  for (std::size_t b = 0; b < m; ++b)
    jump_scale[b] = 1 / (bar_.spec.branches[b].area * bar_.laws[b].modulus);

  const auto look_at = [&](std::size_t k, std::size_t cell) -> const Sym2& {
    if (cell % kCellsBetweenPolls == 0) bar_.queue.poll();
    const Segment& segment = bar_.segments[k];
    const double x = mesh.middle(cell);
    for (std::size_t b = 0; b < m; ++b)
      levers[b] = segment.present[b] ? position_of(*segment.profiles[b], x).lever() : Vec2{};
    loads[0] = -1 * balance.unbalanced[cell];
    for (std::size_t n = 0; n < unknowns; ++n)
      loads[1 + n] = bar_.unknown_forces[n].segments[k].at(x - mesh.marks[k]);
    return bar_.linear ? bar_.slices[segment.slice_of(cell)].flexibility : flexibilities_[cell];
  };

  double *C = sweep.compliance(), *d = sweep.gaps();
  for (std::size_t k = 0; m > 0 && k < bar_.segments.size(); ++k) {
    const Segment& segment = bar_.segments[k];
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const Sym2 flexibility = mesh.length(cell) * look_at(k, cell);
      for (std::size_t i = 0; i < m; ++i) {
        const Vec2 yielding = flexibility * levers[i];
        for (std::size_t j = 0; j < m; ++j) C[i * m + j] = dot(yielding, levers[j]);
        C[i * m + i] += segment.present[i] ? balance.compliances[cell * m + i] : jump_scale[i];
        for (std::size_t side = 0; side < sides; ++side)
          d[i * sides + side] = -dot(yielding, loads[side]);
      }
      sweep.forward(cell, &balance.springs[cell * m], &balance.surplus[cell * m],
                    segment.present.data());
    }
  }
  if (m > 0) {
    std::fill(C, C + m * (m + sides), 0.0);
    for (std::size_t i = 0; i < m; ++i) C[i * m + i] = jump_scale[i];
    sweep.forward(cells, &balance.springs[cells * m], &balance.surplus[cells * m],
                  std::vector<char>(m).data());
  }

  // Goes back for one sum of the sides. Leaves its step, and adds its travels to `travels`.
  step_.u.resize(cells);
  step_.slips.resize((cells + 1) * m);
  std::vector<double> found(m), beyond(m);
  const auto back = [&](const std::vector<double>& weights, double* travels) {
    if (m > 0) sweep.back(cells, beyond.data(), weights.data(), found.data());
    for (std::size_t b = 0; b < m; ++b)
      step_.slips[cells * m + b] =
          balance.springs[cells * m + b] == kRigid ? 0 : -jump_scale[b] * found[b];
    for (std::size_t k = bar_.segments.size(); k-- > 0;) {
      const Segment& segment = bar_.segments[k];
      for (std::size_t cell = segment.last; cell-- > segment.first;) {
        const Sym2& flexibility = look_at(k, cell);
        double* slips = step_.slips.data() + cell * m;
        if (m > 0) sweep.back(cell, slips + m, weights.data(), found.data());
        Vec2 load;
        for (std::size_t side = 0; side < sides; ++side) load += weights[side] * loads[side];
        for (std::size_t b = 0; b < m; ++b) load += -found[b] * levers[b];
        const Vec2 du = step_.u[cell] = flexibility * load, moved = mesh.length(cell) * du;
        for (std::size_t b = 0; b < m; ++b) {
          const double compliance =
              segment.present[b] ? balance.compliances[cell * m + b] : jump_scale[b];
          slips[b] = balance.springs[cell * m + b] == kRigid
                         ? 0
                         : slips[m + b] - compliance * found[b] + dot(levers[b], moved);
        }
        for (std::size_t n = 0; travels != nullptr && n < unknowns; ++n)
          travels[n] += dot(loads[1 + n], moved);
      }
    }
  };

  std::vector<double> weights(sides), matrix(unknowns * unknowns), travels(unknowns);
  for (std::size_t side = 0; unknowns > 0 && side < sides; ++side) {
    weights.assign(sides, 0);
    weights[side] = 1;
    // The matrix is symmetric, so a side's travels are a row of it.
    double* row = side == 0 ? travels.data() : &matrix[(side - 1) * unknowns];
    back(weights, row);
    for (std::size_t n = 0; side > 0 && n < unknowns; ++n)
      row[n] += bar_.statics.support_work(bar_.unknown_forces[side - 1].reactions,
                                          bar_.unknown_forces[n].reactions);
  }
  step_.multipliers.resize(unknowns);
  for (std::size_t n = 0; n < unknowns; ++n) step_.multipliers[n] = gaps[n] - travels[n];
  solve_dense(matrix.data(), step_.multipliers.data(), unknowns, 1);
  weights[0] = 1;
  std::copy(step_.multipliers.begin(), step_.multipliers.end(), weights.begin() + 1);
  back(weights, nullptr);
}

void Newton::find_step(const std::vector<double>& gaps) {
  switch (bar_.branches) {
    case 1:
      return sweep<1>(gaps);
    case 2:
      return sweep<2>(gaps);
    case 3:
      return sweep<3>(gaps);
    default:
      return sweep<0>(gaps);
  }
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
  for (int trial = 1; trial < kTrials && !(balance.error <= kForceTolerance); ++trial) {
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
    if (std::isnan(balance.error)) return Solved::stalled;
    if (iteration > 0 && balance.error <= kForceTolerance) return Solved::converged;
    if (iteration > 0 && !bar_.linear &&
        movement(bar_.mesh, bar_.state.u, bar_.state.slips) > kCollapsed)
      return Solved::escaped;
    for (std::size_t k = 0; k < gaps.size(); ++k)
      gaps[k] = (travel && k + 1 == gaps.size() ? *travel : 0) - travel_of(k);

    // The first step meets the linear conditions, so it is taken whole; later ones keep them.
    const bool first = iteration == 0;
    const bool softens = prepare(first) && !first;
    find_step(gaps);
    if (first && (!gaps.empty() || bar_.linear)) {
      move(1);
      continue;
    }
    double descent = slope();
    if (softens && !(descent < 0)) {
      prepare(true);
      find_step(gaps);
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
