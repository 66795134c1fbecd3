// Values at the nodes, from those in the cells. Each segment has its own end nodes, so that a force
// which jumps at a mark has a value on either side.
#pragma once

#include "member/balance.hpp"

namespace ferrolith::member {

// By the straight line through the segment's two nearest cells.
template <class InCell>
auto at_node(const Mesh& mesh, const Segment& segment, std::size_t node, InCell in_cell) {
  if (segment.last - segment.first == 1) return in_cell(segment.first);
  const std::size_t cell = std::clamp(node, segment.first + 1, segment.last - 1);
  const double share =
      (mesh.x[node] - mesh.middle(cell - 1)) / (mesh.middle(cell) - mesh.middle(cell - 1));
  return (1 - share) * in_cell(cell - 1) + share * in_cell(cell);
}

inline bool rigidly_bonded(const Segment& segment, std::size_t branch) {
  for (const Grip& grip : segment.grips) {
    if (grip.active && grip.branch == branch && grip.bond->G == kRigid) return true;
  }
  return false;
}

// At a segment's end, the nearest cell's force with the bond and friction of its outer half.
inline double force_at(const Bar& bar, const Balance& balance, const Segment& segment,
                       std::size_t node, std::size_t branch) {
  const auto in_cell = [&](std::size_t cell) {
    return balance.forces[cell * bar.branches + branch];
  };
  if ((node > segment.first && node < segment.last) || rigidly_bonded(segment, branch))
    return at_node(bar.mesh, segment, node, in_cell);
  const std::size_t cell = node == segment.first ? node : node - 1;
  double force = in_cell(cell);
  for (const Grip& grip : segment.grips) {
    if (!grip.active || grip.branch != branch) continue;
    force += (bar.mesh.x[node] - bar.mesh.middle(cell)) *
             flow_of(*grip.bond, grip.slip(bar.slip(node, branch), node - segment.first)).value;
  }
  if (const auto& jacked = bar.actions.jacked[branch]; !jacked.empty()) {
    force +=
        at_node(bar.mesh, segment, node, [&](std::size_t k) { return jacked[k]; }) - jacked[cell];
  }
  return force;
}

// What the anchor adds to its branch's force, going to the right.
inline double anchor_force(const Bar& bar, const Balance& balance, std::size_t branch,
                           const AnchorSpec& spec) {
  double force = 0;
  for (const PointAnchor& anchor : bar.anchors) {
    if (anchor.spec != &spec || !anchor.active) continue;
    const std::size_t node = bar.mesh.nodes[anchor.mark];
    bool shared = false;
    for (std::size_t k = anchor.mark > 0 ? anchor.mark - 1 : 0;
         k <= anchor.mark && k < bar.segments.size(); ++k) {
      force += (k == anchor.mark ? 1 : -1) * force_at(bar, balance, bar.segments[k], node, branch);
      shared |= rigidly_bonded(bar.segments[k], branch);
    }
    if (shared && spec.K < kRigid && bar.actions.jacked[branch].empty())
      force = spec.K * (bar.slip(node, branch) - anchor.origin);
  }
  for (std::size_t k = bar.mesh.mark_at(spec.start); k < bar.mesh.mark_at(spec.end); ++k) {
    const Segment& segment = bar.segments[k];
    for (const Grip& grip : segment.grips) {
      for (std::size_t cell = segment.first;
           grip.anchor == &spec && grip.active && cell < segment.last; ++cell) {
        const double slips = grip.slip(bar.slip(cell, branch), cell - segment.first) +
                             grip.slip(bar.slip(cell + 1, branch), cell + 1 - segment.first);
        force += grip.bond->G * bar.mesh.length(cell) * slips / 2;
      }
    }
  }
  return force;
}

}  // namespace ferrolith::member
