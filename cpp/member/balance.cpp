#include "member/balance.hpp"

#include <algorithm>
#include <cmath>

#include "member/hinge.hpp"

namespace ferrolith::member {
namespace {

// A bar on its plateau would have any strain at all; this much of its modulus picks one.
constexpr double kLeastHardening = 1e-7;
// The rounding of a slip or strain, over its size.
constexpr double kRounding = 2e-15;
// Cells enough that an interrupt should not wait for every branch.
constexpr std::size_t kLongSegment = 100000;

Stressed stress_in(const Bar& bar, std::size_t branch, double strain) {
  const BranchLaw& law = bar.laws[branch];
  if (bar.linear) return {law.modulus * strain, law.modulus};
  const Stressed own = law.at(strain);
  return {own.stress + kLeastHardening * (law.modulus * strain - own.stress),
          own.modulus + kLeastHardening * (law.modulus - own.modulus)};
}

void add_concrete(Bar& bar, std::size_t k, const SegmentForces& external, Crack*& crack,
                  Balance& balance) {
  const Segment& segment = bar.segments[k];
  const double *x = bar.mesh.x.data(), start = bar.mesh.marks[k], shrinkage = bar.actions.shrinkage;
  const Vec2* strains = bar.state.u.data();
  Vec2* unbalanced = balance.unbalanced.data();
  const SegmentForces loads = external;
  Vec2 most;
  const auto add = [&](std::size_t cell, Vec2 force, Vec2 imposed) {
    const Vec2 load = loads.at((x[cell] + x[cell + 1]) / 2 - start);
    unbalanced[cell] = force - load;
    most = {std::max(most.x, std::abs(load.x) + std::abs(imposed.x)),
            std::max(most.y, std::abs(load.y) + std::abs(imposed.y))};
  };

  if (bar.linear && !segment.tapered && !bar.warmed()) {
    const Sym2 stiffness = bar.slices[segment.slice].stiffness;
    const Vec2 imposed = bar.slices[segment.slice].force({}, shrinkage);
    for (std::size_t cell = segment.first; cell < segment.last; ++cell)
      add(cell, stiffness * strains[cell] + imposed, imposed);
  } else {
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
      add(cell, reply.force, slice.force(u - strains[cell], shrinkage));
    }
  }
  balance.force_scale =
      std::max(balance.force_scale, most.x + most.y / bar.slices[segment.slice].height());
}

// Starts the surplus and the spring of each node after the segment's first.
void add_branch(const Bar& bar, const Segment& segment, std::size_t b, Balance& balance) {
  const std::size_t m = bar.branches;
  const double *x = bar.mesh.x.data(), *slips = bar.state.slips.data() + b;
  double *forces = balance.forces.data() + b, *compliances = balance.compliances.data() + b;
  double *surplus = balance.surplus.data() + b, *springs = balance.springs.data() + b;
  if (!segment.present[b]) {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      forces[cell * m] = compliances[cell * m] = surplus[(cell + 1) * m] = 0;
      springs[(cell + 1) * m] = kRigid;
    }
    return;
  }
  if (segment.last - segment.first > kLongSegment) bar.queue.poll();
  Vec2* unbalanced = balance.unbalanced.data();
  const double area = bar.spec.branches[b].area, initial = area * bar.laws[b].modulus,
               prestrain = bar.actions.prestrains[b];
  double most = 0, steepest = 0, before = surplus[segment.first * m];
  const auto add = [&](std::size_t cell, double force, double compliance, Vec2 lever,
                       double per_length) {
    forces[cell * m] = force;
    compliances[cell * m] = compliance;
    unbalanced[cell] += force * lever;
    surplus[cell * m] = before - force;
    springs[cell * m] = 0;
    before = force;
    most = std::max(most, std::abs(force));
    steepest = std::max(steepest, std::abs(slips[cell * m]) * per_length);
  };

  if (bar.linear && bar.is_plain(segment, b)) {
    const Vec2 lever = position_of(*segment.profiles[b], 0).lever(), *strains = bar.state.u.data();
    const double give = 1 / initial;
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const double h = x[cell + 1] - x[cell], per_length = 1 / h;
      add(cell,
          initial * ((slips[(cell + 1) * m] - slips[cell * m]) * per_length +
                     dot(lever, strains[cell]) + prestrain),
          h * give, lever, per_length);
    }
  } else {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const Position at = position_of(*segment.profiles[b], bar.mesh.middle(cell));
      const Stressed found =
          stress_in(bar, b, bar.branch_strain(bar.slices[segment.slice_of(cell)], cell, b, at));
      const double h = x[cell + 1] - x[cell];
      add(cell, area * found.stress, h / (area * found.modulus * at.cos), at.lever(), 1 / h);
    }
  }
  surplus[segment.last * m] = before;
  springs[segment.last * m] = 0;
  balance.force_scale = std::max(balance.force_scale, most + initial * std::abs(prestrain));
  balance.rounding_scale = std::max(balance.rounding_scale, initial * steepest);
}

void add_grip(const Bar& bar, const Segment& segment, const Grip& grip, Balance& balance) {
  const std::size_t m = bar.branches, first = segment.first, last = segment.last;
  const double *x = bar.mesh.x.data(), *slips = bar.state.slips.data() + grip.branch;
  double *surplus = balance.surplus.data() + grip.branch,
         *springs = balance.springs.data() + grip.branch;
  const auto over_nodes = [&](auto flow_at) {
    for (std::size_t node = first; node <= last; ++node) {
      const double reach = (x[std::min(node + 1, last)] - x[std::max(node, first + 1) - 1]) / 2;
      const Flow flow = flow_at(node);
      surplus[node * m] += reach * flow.value;
      springs[node * m] += reach * flow.slope;
    }
  };
  const BondSpec& bond = *grip.bond;
  if (bond.slips.empty() && grip.origins.empty()) {
    return over_nodes([slips, m, unit = flow_of(bond, 1)](std::size_t node) {
      return Flow{unit.value * slips[node * m], unit.slope};
    });
  }
  over_nodes([&](std::size_t node) {
    const Flow flow = flow_of(bond, grip.slip(slips[node * m], node - first));
    return Flow{flow.value, flow.slope == 0 ? kLeastStiffness * bond.G : flow.slope};
  });
}

// The greatest residual as a force; NaN if any is not finite.
double greatest_residual(const Bar& bar, const Balance& balance) {
  const std::size_t m = bar.branches, cells = bar.mesh.cells();
  double worst = 0, sum = 0;
  for (const Segment& segment : bar.segments) {
    const double per_height = 1 / bar.slices[segment.slice].height();
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const double size =
          std::abs(balance.unbalanced[cell].x) + std::abs(balance.unbalanced[cell].y) * per_height;
      worst = std::max(worst, size);
      sum += size;
    }
  }
  for (std::size_t b = 0; b < m; ++b) {
    const double give = 1 / (bar.spec.branches[b].area * bar.laws[b].modulus),
                 *springs = balance.springs.data() + b;
    const double* surplus = balance.surplus.data() + b;
    for (std::size_t node = 0; node <= cells; ++node) {
      const double size = std::abs(surplus[node * m]);
      sum += size;
      if (size <= worst) continue;
      // A stiff spring turns the rounding of its slip into force that no other part ever feels, and
      // a rigid one takes any force.
      worst = std::max(worst, size / (1 + std::abs(springs[node * m]) *
                                              bar.mesh.length(std::min(node, cells - 1)) * give));
    }
  }
  return std::isfinite(sum) ? worst : std::nan("");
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
  compliances.resize(cells * m);
  surplus.resize((cells + 1) * m);
  springs.resize((cells + 1) * m);
  std::fill_n(surplus.begin(), m, 0);
  std::fill_n(springs.begin(), m, kRigid);

  const Forces external = bar.total_forces();
  force_scale = 1e-3;
  rounding_scale = 0;
  Crack* crack = bar.state.cracks.data();
  for (std::size_t k = 0; k < bar.segments.size(); ++k) {
    add_concrete(bar, k, external.segments[k], crack, *this);
    for (std::size_t b = 0; b < m; ++b) add_branch(bar, bar.segments[k], b, *this);
  }
  for (const Segment& segment : bar.segments) {
    for (const Grip& grip : segment.grips) {
      if (grip.active) add_grip(bar, segment, grip, *this);
    }
  }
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

double Balance::error(const Bar& bar) const {
  const double excess = greatest_residual(bar, *this) - kRounding * rounding_scale;
  return excess < 0 ? 0 : excess / force_scale;
}

}  // namespace ferrolith::member
