#include "member/failure.hpp"

#include <algorithm>
#include <cmath>

#include "member/stations.hpp"

namespace ferrolith::member {
namespace {

// A bar that hardens breaks where its strain is greatest. One on a plateau puts all of a crack's
// opening into one cell, whose strain then only measures the mesh: it is judged by its mean strain
// over the hinge, or elsewhere over the section's height.
void see_rupture(const Bar& bar, std::size_t branch, Margin& margin) {
  const BranchLaw& law = bar.laws[branch];
  if (law.limit_high == kRigid && law.limit_low == -kRigid) return;
  const Mesh& mesh = bar.mesh;
  std::vector<double> strains(mesh.cells()), stretch(mesh.x.size()), gauges(mesh.cells());
  for (const Segment& segment : bar.segments) {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const Slice& slice = bar.slices[segment.slice_of(cell)];
      if (segment.present[branch])
        strains[cell] = bar.branch_strain(
            slice, cell, branch, position_of(*segment.profiles[branch], mesh.middle(cell)));
      stretch[cell + 1] = stretch[cell] + strains[cell] * mesh.length(cell);
      gauges[cell] = slice.height();
    }
  }
  for (const Crack& crack : bar.state.cracks) gauges[crack.cell] = crack.length;
  const auto stretch_to = [&](double x) {
    const std::size_t cell = mesh.cell_at(x);
    return stretch[cell] + strains[cell] * (x - mesh.x[cell]);
  };
  const BranchSpec& spec = bar.spec.branches[branch];
  for (const double limit : {law.limit_low, law.limit_high}) {
    const bool level = std::isfinite(limit) && law.at(limit * (1 - 1e-9)).modulus == 0;
    for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
      if (!(strains[cell] / limit > margin.ratio)) continue;
      const double from = std::max(mesh.middle(cell) - gauges[cell] / 2, spec.start()),
                   to = std::min(mesh.middle(cell) + gauges[cell] / 2, spec.end());
      margin.see(
          (level ? (stretch_to(to) - stretch_to(from)) / (to - from) : strains[cell]) / limit,
          Limit::rupture);
    }
  }
}

// A piece of a branch that could hold less than this share of its greatest force does not anchor
// it.
constexpr double kStub = 0.25;

// The slip of one end of a grip. A crack close to that end cuts off a stub, which slips by the
// crack's width while the rest holds: so this is the least slip at the end and just past such
// cracks.
double end_slip(const Bar& bar, const Balance& balance, const Segment& segment, const Grip& grip,
                bool left) {
  const auto slip_at = [&](std::size_t node) {
    return std::abs(grip.slip(bar.slip(node, grip.branch), node - segment.first));
  };
  double force = 0;
  for (std::size_t cell = 0; cell < bar.mesh.cells(); ++cell)
    force = std::max(force, std::abs(balance.forces[cell * bar.branches + grip.branch]));
  const double strength = *std::max_element(grip.bond->flows.begin(), grip.bond->flows.end());
  const std::size_t end = left ? segment.first : segment.last;
  double least = slip_at(end);
  for (const Crack& crack : bar.state.cracks) {
    if (crack.cell < segment.first || crack.cell >= segment.last) continue;
    if (strength * std::abs(bar.mesh.middle(crack.cell) - bar.mesh.x[end]) < kStub * force)
      least = std::min(least, slip_at(left ? crack.cell + 1 : crack.cell));
  }
  return least;
}

// Bond may fail beside a crack while the branch holds. It is lost when the slip has run through to
// an end that no anchor holds.
void see_loose_ends(const Bar& bar, const Balance& balance, Margin& margin) {
  for (const Segment& segment : bar.segments) {
    for (const Grip& grip : segment.grips) {
      if (!grip.active || grip.bond->slips.empty()) continue;
      const BranchSpec& spec = bar.spec.branches[grip.branch];
      for (const bool left : {true, false}) {
        const double edge = left ? grip.bond->start : grip.bond->end;
        const std::size_t node = left ? segment.first : segment.last;
        const auto beyond = [&](double x) { return left ? x <= edge : x >= edge; };
        const bool held =
            std::any_of(spec.anchors.begin(), spec.anchors.end(),
                        [&](const AnchorSpec& a) {
                          return a.K > 0 && a.stage <= bar.stage && beyond(left ? a.start : a.end);
                        }) ||
            std::any_of(spec.bond.begin(), spec.bond.end(), [&](const BondSpec& b) {
              return b.G > 0 && b.stage <= bar.stage && beyond(left ? b.end : b.start);
            });
        if (held || bar.mesh.nodes[bar.mesh.mark_at(edge)] != node) continue;
        margin.see(end_slip(bar, balance, segment, grip, left) / grip.bond->slips.back(),
                   grip.bond->failure);
      }
    }
  }
}

}  // namespace

Margin margin_of(Bar& bar, const Balance& balance) {
  Margin margin;
  auto crack = bar.state.cracks.begin();
  for (const Segment& segment : bar.segments) {
    for (std::size_t cell = segment.first; !bar.linear && cell < segment.last; ++cell) {
      const Concrete kind = bar.state.concrete[cell];
      if (kind == Concrete::linear) continue;
      const std::size_t index = segment.slice_of(cell);
      const Vec2 u =
          kind == Concrete::hinge ? (crack++)->strain : bar.stressing(bar.slices[index], cell);
      const Margin own = bar.cracked[index].margin(u, bar.actions.shrinkage);
      margin.see(own.ratio, own.mode);
    }
  }
  for (std::size_t b = 0; b < bar.branches; ++b) {
    if (!bar.linear) see_rupture(bar, b, margin);
    for (const AnchorSpec& anchor : bar.spec.branches[b].anchors) {
      if (anchor.strength < kRigid)
        margin.see(std::abs(anchor_force(bar, balance, b, anchor)) / anchor.strength,
                   Limit::anchor);
    }
  }
  see_loose_ends(bar, balance, margin);
  return margin;
}

// A part softens where its change of force does negative work on its change of strain.
Limit softening_since(Bar& bar, const State& before) {
  Margin most;
  const Mesh& mesh = bar.mesh;
  double pull_out = 0, debonding = 0, crushing = 0;
  for (const Segment& segment : bar.segments) {
    for (const Grip& grip : segment.grips) {
      for (std::size_t cell = segment.first; grip.active && cell < segment.last; ++cell) {
        const double was = grip.slip(before.slips[cell * bar.branches + grip.branch],
                                     cell - segment.first),
                     is = grip.slip(bar.slip(cell, grip.branch), cell - segment.first);
        const double work = mesh.length(cell) *
                            (flow_of(*grip.bond, is).value - flow_of(*grip.bond, was).value) *
                            (is - was);
        (grip.bond->failure == Limit::debonding ? debonding : pull_out) -= std::min(work, 0.0);
      }
    }
  }
  const auto see_concrete = [&](std::size_t cell, double length, Vec2 was, Vec2 is) {
    CrossSection& section = bar.cracked[bar.segment_of(cell).slice_of(cell)];
    const double shrinkage = bar.actions.shrinkage;
    crushing -= std::min(
        length * dot(section.respond(is, shrinkage).force - section.respond(was, shrinkage).force,
                     is - was),
        0.0);
  };
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    if (before.concrete[cell] == Concrete::cracked || before.concrete[cell] == Concrete::uncracked)
      see_concrete(cell, mesh.length(cell), before.u[cell], bar.state.u[cell]);
  }
  for (const Crack& was : before.cracks) {
    for (const Crack& is : bar.state.cracks) {
      if (is.cell == was.cell) see_concrete(is.cell, is.length, was.strain, is.strain);
    }
  }
  most.see(pull_out, Limit::pull_out);
  most.see(debonding, Limit::debonding);
  most.see(crushing, Limit::crushing);
  return most.mode;
}

}  // namespace ferrolith::member
