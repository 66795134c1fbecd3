#include "member/balance.hpp"

#include <algorithm>
#include <cmath>

#include "member/hinge.hpp"
#include "member/loops.hpp"

namespace ferrolith::member {
namespace {

// A bar on its plateau would have any strain at all; this much of its modulus picks one.
constexpr double kLeastHardening = 1e-7;
// The rounding of a slip or strain, over its size.
constexpr double kRounding = 2e-15;

Stressed stress_in(const Bar& bar, std::size_t branch, double strain) {
  const BranchLaw& law = bar.laws[branch];
  if (bar.linear) return {law.modulus * strain, law.modulus};
  const Stressed own = law.at(strain);
  return {own.stress + kLeastHardening * (law.modulus * strain - own.stress),
          own.modulus + kLeastHardening * (law.modulus - own.modulus)};
}

// Linear concrete of one section, free of heat.
bool is_uniform(const Bar& bar, const Segment& segment) {
  return bar.linear && !segment.tapered && !bar.warmed();
}

// Whether `add_uniform` takes the branch, or the grip.
bool rides_along(const Bar& bar, const Segment& segment, std::size_t branch) {
  return is_uniform(bar, segment) && segment.present[branch] && bar.is_plain(segment, branch);
}
bool rides_along(const Bar& bar, const Segment& segment, const Grip& grip) {
  return rides_along(bar, segment, grip.branch) && grip.is_proportional();
}

// A level, linear branch with its linear bond, and what it hands on from one cell to the next.
struct Rider {
  bool rides = false;
  Vec2 lever;
  double stiffness = 0, prestrain = 0;
  Flow bond{0, 0};  // at a unit slip
  double surplus = 0, spring = 0, greatest_force = 0, steepest = 0;
};

// The sum of `add_concrete`, `add_branch` and `add_grip` for a uniform segment and all that rides
// along, in one pass: a long member is bound by memory. M is as in the sweep. At `Rest` every
// strain and slip is zero, as it is before the first of a linear member's two passes.
template <std::size_t M, bool Rest>
void add_uniform(const Bar& bar, std::size_t k, const SegmentForces loads, Balance& balance) {
  const Segment& segment = bar.segments[k];
  const std::size_t m = M > 0 ? M : bar.branches;
  const double *x = bar.mesh.x.data(), *slips = bar.state.slips.data(), start = bar.mesh.marks[k];
  double *forces = balance.forces.data(), *surplus = balance.surplus.data(),
         *springs = balance.springs.data();
  auto riders = room_for<Rider, M>(m);
  for (std::size_t b = 0; b < m; ++b) {
    if (!rides_along(bar, segment, b)) continue;
    Flow bond{0, 0};
    for (const Grip& grip : segment.grips) {
      if (!grip.active || grip.branch != b || !rides_along(bar, segment, grip)) continue;
      const Flow unit = flow_of(*grip.bond, 1);
      bond = {bond.value + unit.value, bond.slope + unit.slope};
    }
    riders[b] = {true,
                 position_of(*segment.profiles[b], 0).lever(),
                 bar.axial_stiffness(b),
                 bar.actions.prestrains[b],
                 bond,
                 surplus[segment.first * m + b],
                 springs[segment.first * m + b]};
  }

  const Slice& slice = bar.slices[segment.slice];
  const Sym2 stiffness = slice.stiffness;
  const Vec2 imposed = slice.force({}, bar.actions.shrinkage), *strains = bar.state.u.data();
  Vec2* unbalanced = balance.unbalanced.data();
  double greatest_moment = 0;
  in_runs(bar.queue, segment.first, segment.last, [&](std::size_t cell) FERROLITH_INLINE_LAMBDA {
    const double half = (x[cell + 1] - x[cell]) / 2, per_length = 0.5 / half;
    const Vec2 u = strains[cell], load = loads.at(x[cell] + half - start);
    greatest_moment = std::max(greatest_moment, std::abs(load.y));
    Vec2 sum = (Rest ? imposed : stiffness * u + imposed) - load;
    for (std::size_t b = 0; b < m; ++b) {
      Rider& r = riders[b];
      if (!r.rides) continue;
      const std::size_t at = cell * m + b;
      const double near = slips[at], far = slips[at + m], grip = half * r.bond.value,
                   spring = half * r.bond.slope;
      const double force =
          r.stiffness *
          (Rest ? r.prestrain : (far - near) * per_length + dot(r.lever, u) + r.prestrain);
      sum += force * r.lever;
      forces[at] = force;
      surplus[at] = Rest ? r.surplus - force : r.surplus - force + grip * near;
      springs[at] = r.spring + spring;
      r.surplus = Rest ? force : force + grip * far;
      r.spring = spring;
      r.greatest_force = std::max(r.greatest_force, std::abs(force));
      if (!Rest) r.steepest = std::max(r.steepest, std::abs(near) * per_length);
    }
    unbalanced[cell] = sum;
  });

  balance.see_concrete(
      {std::abs(loads.N) + std::abs(imposed.x), greatest_moment + std::abs(imposed.y)}, slice);
  for (std::size_t b = 0; b < m; ++b) {
    const Rider& r = riders[b];
    if (!r.rides) continue;
    surplus[segment.last * m + b] = r.surplus;
    springs[segment.last * m + b] = r.spring;
    balance.see_branch(bar, b, r.greatest_force, r.steepest);
  }
}

void add_concrete(Bar& bar, std::size_t k, const SegmentForces& loads, Crack*& crack,
                  Balance& balance) {
  const Segment& segment = bar.segments[k];
  const double shrinkage = bar.actions.shrinkage;
  Vec2 most;
  for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
    const std::size_t index = segment.slice_of(cell);
    const Slice& slice = bar.slices[index];
    const Vec2 u = bar.stressing(slice, cell);
    Reply reply{slice.force(u, shrinkage), slice.stiffness};
    switch (bar.state.concrete[cell]) {
      case Concrete::linear:
        break;
      case Concrete::uncracked:
        reply = bar.uncracked[index].respond(u, shrinkage);
        break;
      case Concrete::cracked:
        reply = bar.cracked[index].respond(u, shrinkage);
        break;
      case Concrete::hinge:
        reply =
            hinge_reply(bar.cracked[index], slice, shrinkage, bar.mesh.length(cell), u, *crack++);
        break;
    }
    if (!bar.linear) balance.tangents[cell] = reply.stiffness;
    const Vec2 load = loads.at(bar.mesh.middle(cell) - bar.mesh.marks[k]),
               imposed = slice.force(u - bar.state.u[cell], shrinkage);
    balance.unbalanced[cell] = reply.force - load;
    most = {std::max(most.x, std::abs(load.x) + std::abs(imposed.x)),
            std::max(most.y, std::abs(load.y) + std::abs(imposed.y))};
  }
  balance.see_concrete(most, bar.slices[segment.slice]);
}

// Starts the surplus and the spring of each node after the segment's first.
void add_branch(const Bar& bar, const Segment& segment, std::size_t b, Balance& balance) {
  const std::size_t m = bar.branches;
  double *forces = balance.forces.data() + b, *surplus = balance.surplus.data() + b,
         *springs = balance.springs.data() + b;
  if (!segment.present[b]) {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      forces[cell * m] = surplus[(cell + 1) * m] = 0;
      springs[(cell + 1) * m] = kRigid;
      if (!bar.linear) balance.compliances[cell * m + b] = 0;
    }
    return;
  }
  const double area = bar.spec.branches[b].area;
  double most = 0, steepest = 0;
  in_runs(bar.queue, segment.first, segment.last, [&](std::size_t cell) FERROLITH_INLINE_LAMBDA {
    const Position at = position_of(*segment.profiles[b], bar.mesh.middle(cell));
    const Stressed found =
        stress_in(bar, b, bar.branch_strain(bar.slices[segment.slice_of(cell)], cell, b, at));
    const double h = bar.mesh.length(cell), force = area * found.stress;
    if (!bar.linear) balance.compliances[cell * m + b] = h / (area * found.modulus * at.cos);
    balance.unbalanced[cell] += force * at.lever();
    surplus[cell * m] -= force;
    forces[cell * m] = surplus[(cell + 1) * m] = force;
    springs[(cell + 1) * m] = 0;
    most = std::max(most, std::abs(force));
    steepest = std::max(steepest, std::abs(bar.slip(cell, b)) / h);
  });
  balance.see_branch(bar, b, most, steepest);
}

void add_grip(const Bar& bar, const Segment& segment, const Grip& grip, Balance& balance) {
  const std::size_t m = bar.branches, first = segment.first, last = segment.last;
  const double* x = bar.mesh.x.data();
  const BondSpec& bond = *grip.bond;
  for (std::size_t node = first; node <= last; ++node) {
    const double reach = (x[std::min(node + 1, last)] - x[std::max(node, first + 1) - 1]) / 2;
    const Flow flow = flow_of(bond, grip.slip(bar.slip(node, grip.branch), node - first));
    balance.surplus[node * m + grip.branch] += reach * flow.value;
    balance.springs[node * m + grip.branch] +=
        reach * (flow.slope == 0 ? kLeastStiffness * bond.G : flow.slope);
  }
}

void add_segment(Bar& bar, std::size_t k, const SegmentForces& loads, Crack*& crack,
                 Balance& balance) {
  const Segment& segment = bar.segments[k];
  const std::size_t m = bar.branches;
  for (std::size_t b = 0; b < m; ++b) {
    if (segment.present[b] && (k == 0 || !bar.segments[k - 1].present[b]))
      balance.springs[segment.first * m + b] = 0;
  }
  if (is_uniform(bar, segment)) {
    constexpr decltype(&add_uniform<0, false>) kKnown[3][2] = {
        {add_uniform<0, false>, add_uniform<0, true>},
        {add_uniform<1, false>, add_uniform<1, true>},
        {add_uniform<2, false>, add_uniform<2, true>}};
    kKnown[m <= 2 ? m : 0][bar.state.at_rest](bar, k, loads, balance);
  } else {
    add_concrete(bar, k, loads, crack, balance);
  }
  for (std::size_t b = 0; b < m; ++b) {
    if (!rides_along(bar, segment, b)) add_branch(bar, segment, b, balance);
  }
  for (const Grip& grip : segment.grips) {
    if (grip.active && !rides_along(bar, segment, grip)) add_grip(bar, segment, grip, balance);
  }
}

// The greatest residual as a force; NaN if any is not finite.
double greatest_residual(const Bar& bar, const Balance& balance) {
  const std::size_t m = bar.branches, cells = bar.mesh.cells();
  double worst = 0;
  for (const Segment& segment : bar.segments) {
    const double per_height = 1 / bar.slices[segment.slice].height();
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const double size =
          std::abs(balance.unbalanced[cell].x) + std::abs(balance.unbalanced[cell].y) * per_height;
      if (size <= worst) continue;
      if (!std::isfinite(size)) return std::nan("");
      worst = size;
    }
  }
  for (std::size_t at = 0; at < balance.surplus.size(); ++at) {
    const double size = std::abs(balance.surplus[at]);
    if (size <= worst) continue;
    if (!std::isfinite(size)) return std::nan("");
    // A stiff spring turns the rounding of its slip into force that no other part ever feels, and
    // a rigid one takes any force.
    const double give = bar.mesh.length(std::min(at / m, cells - 1)) / bar.axial_stiffness(at % m);
    worst = std::max(worst, size / (1 + std::abs(balance.springs[at]) * give));
  }
  return worst;
}

// A jack and the friction in its duct act as forces on the nodes; a passive anchor takes the rest.
void add_jacks(const Bar& bar, std::size_t branch, Balance& balance) {
  const std::vector<double>& force = bar.actions.jacked[branch];
  if (force.empty()) return;
  std::vector<char> passive(bar.mesh.x.size());
  bool held = false, locked = false;
  for (const PointAnchor& anchor : bar.anchors) {
    if (anchor.branch != branch) continue;
    if (anchor.spec->stage != kAtLockOff) passive[bar.mesh.nodes[anchor.mark]] = held = true;
    locked |= anchor.active;
  }
  for (std::size_t node = 0; node < passive.size(); ++node) {
    if (!passive[node])
      balance.surplus[node * bar.branches + branch] +=
          (node < force.size() ? force[node] : 0) - (node > 0 ? force[node - 1] : 0);
  }
  // Between two jacks the forces balance, and leave it free to slide: its middle is held.
  if (held || locked) return;
  const BranchSpec& spec = bar.spec.branches[branch];
  balance.springs[bar.mesh.cell_at((spec.start() + spec.end()) / 2) * bar.branches + branch] =
      kRigid;
}

}  // namespace

void Balance::update(Bar& bar) {
  const std::size_t m = bar.branches, cells = bar.mesh.cells();
  unbalanced.resize(cells);
  tangents.resize(bar.linear ? 0 : cells);
  forces.resize(cells * m);
  compliances.resize(bar.linear ? 0 : cells * m);
  surplus.resize((cells + 1) * m);
  springs.resize((cells + 1) * m);
  std::fill_n(surplus.begin(), m, 0);
  std::fill_n(springs.begin(), m, kRigid);

  const Forces external = bar.total_forces();
  force_scale = 1e-3;
  rounding_scale = 0;
  Crack* crack = bar.state.cracks.data();
  for (std::size_t k = 0; k < bar.segments.size(); ++k)
    add_segment(bar, k, external.segments[k], crack, *this);
  for (const PointAnchor& anchor : bar.anchors) {
    if (!anchor.active) continue;
    const std::size_t at = bar.mesh.nodes[anchor.mark] * m + anchor.branch;
    springs[at] += anchor.spec->K;
    if (anchor.spec->K < kRigid)
      surplus[at] += anchor.spec->K * (bar.state.slips[at] - anchor.origin);
  }
  for (std::size_t b = 0; b < m; ++b) add_jacks(bar, b, *this);

  bar.queue.poll();
}

void Balance::see_concrete(Vec2 greatest, const Slice& slice) {
  force_scale = std::max(force_scale, greatest.x + greatest.y / slice.height());
}

void Balance::see_branch(const Bar& bar, std::size_t branch, double greatest, double steepest) {
  const double stiffness = bar.axial_stiffness(branch);
  force_scale =
      std::max(force_scale, greatest + stiffness * std::abs(bar.actions.prestrains[branch]));
  rounding_scale = std::max(rounding_scale, stiffness * steepest);
}

double Balance::error(const Bar& bar) const {
  const double excess = greatest_residual(bar, *this) - kRounding * rounding_scale;
  return excess < 0 ? 0 : excess / force_scale;
}

}  // namespace ferrolith::member
