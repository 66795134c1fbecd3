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
constexpr std::size_t kCellsBetweenPolls = 1 << 16;

Stressed stress_in(const Bar& bar, std::size_t branch, double strain) {
  const BranchLaw& law = bar.laws[branch];
  if (bar.linear) return {law.modulus * strain, law.modulus};
  const Stressed own = law.at(strain);
  return {own.stress + kLeastHardening * (law.modulus * strain - own.stress),
          own.modulus + kLeastHardening * (law.modulus - own.modulus)};
}

void add_grips(const Bar& bar, const Segment& segment, Balance& balance) {
  for (const Grip& grip : segment.grips) {
    if (!grip.active) continue;
    const BondSpec& bond = *grip.bond;
    for (std::size_t node = segment.first; node <= segment.last; ++node) {
      const double reach = (bar.mesh.x[std::min(node + 1, segment.last)] -
                            bar.mesh.x[std::max(node, segment.first + 1) - 1]) /
                           2;
      const Flow flow = flow_of(bond, grip.slip(bar.slip(node, grip.branch), node - segment.first));
      const std::size_t at = node * bar.branches + grip.branch;
      balance.surplus[at] += reach * flow.value;
      balance.springs[at] += reach * (flow.slope == 0 ? kLeastStiffness * bond.G : flow.slope);
    }
  }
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
  surplus.assign((cells + 1) * m, 0);
  springs.assign((cells + 1) * m, kRigid);

  const Forces external = bar.total_forces();
  const double shrinkage = bar.actions.shrinkage;
  double scale = 0, worst = 0, sum = 0, rounding = 0;
  auto crack = bar.state.cracks.begin();
  for (std::size_t k = 0; k < bar.segments.size(); ++k) {
    const Segment& segment = bar.segments[k];
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      if (cell % kCellsBetweenPolls == 0) bar.queue.poll();
      const std::size_t index = segment.slice_of(cell);
      const Slice& slice = bar.slices[index];
      const double x = bar.mesh.middle(cell), h = bar.mesh.length(cell),
                   per_height = 1 / slice.height();
      const Vec2 u = bar.stressing(slice, cell),
                 load = external.segments[k].at(x - bar.mesh.marks[k]);
      Reply reply{slice.force(u, shrinkage), slice.stiffness};
      const Vec2 elastic = slice.stiffness * (bar.state.u[cell] - u) + slice.at_rest +
                           shrinkage * slice.per_shrinkage;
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
          reply = hinge_reply(bar.cracked[index], slice, shrinkage, h, u, *crack++);
          break;
      }
      if (!bar.linear) tangents[cell] = reply.stiffness;

      Vec2 residual = reply.force - load;
      double carried = std::abs(load.x) + std::abs(elastic.x) +
                       (std::abs(load.y) + std::abs(elastic.y)) * per_height;
      for (std::size_t b = 0; b < m; ++b) {
        const std::size_t at = cell * m + b;
        forces[at] = 0;
        if (!segment.present[b]) continue;
        const Position position = position_of(*segment.profiles[b], x);
        const Stressed found = stress_in(bar, b, bar.branch_strain(slice, cell, b, position));
        const double area = bar.spec.branches[b].area, force = area * found.stress,
                     initial = area * bar.laws[b].modulus;
        forces[at] = force;
        compliances[at] = h / (area * found.modulus * position.cos);
        residual += force * position.lever();
        surplus[at] -= force;
        surplus[at + m] += force;
        springs[at] = springs[at + m] = 0;
        carried += std::abs(force) + initial * std::abs(bar.actions.prestrains[b]);
        rounding = std::max(rounding, initial * std::abs(bar.slip(cell, b)) / h);
      }
      unbalanced[cell] = residual;
      const double size = std::abs(residual.x) + std::abs(residual.y) * per_height;
      scale = std::max(scale, carried);
      worst = std::max(worst, size);
      sum += size;
    }
  }

  for (const Segment& segment : bar.segments) add_grips(bar, segment, *this);
  for (const PointAnchor& anchor : bar.anchors) {
    if (!anchor.active) continue;
    const std::size_t at = bar.mesh.nodes[anchor.mark] * m + anchor.branch;
    springs[at] += anchor.spec->K;
    if (anchor.spec->K < kRigid)
      surplus[at] += anchor.spec->K * (bar.state.slips[at] - anchor.origin);
  }
  for (std::size_t b = 0; b < m; ++b) add_jacks(bar, b, *this);

  // A stiff spring turns the rounding of its slip into force that no other part ever feels.
  for (std::size_t b = 0; b < m; ++b) {
    const double per_stiffness = 1 / (bar.spec.branches[b].area * bar.laws[b].modulus);
    for (std::size_t node = 0; node <= cells; ++node) {
      const std::size_t at = node * m + b;
      if (springs[at] == kRigid) surplus[at] = 0;
      const double felt =
          1 + std::abs(springs[at]) * bar.mesh.length(std::min(node, cells - 1)) * per_stiffness;
      if (std::abs(surplus[at]) > worst * felt) worst = std::abs(surplus[at]) / felt;
      sum += std::abs(surplus[at]);
    }
  }
  error = std::isfinite(sum) ? std::max(worst - kRounding * rounding, 0.0) / std::max(scale, 1e-3)
                             : std::nan("");
}

}  // namespace ferrolith::member
