#include "member/report.hpp"

#include <algorithm>
#include <cmath>

#include "member/hinge.hpp"
#include "member/stations.hpp"

namespace ferrolith::member {
namespace {

constexpr std::size_t kStationColumns = 10, kCrackColumns = 6;

void report_branch(const Bar& bar, const Balance& balance, const Segment& segment, std::size_t b,
                   Table& table, std::size_t row) {
  const Mesh& mesh = bar.mesh;
  const std::size_t m = bar.branches;
  if (!segment.present[b]) return;
  const Grip* bond = nullptr;
  for (const Grip& grip : segment.grips) {
    if (grip.active && grip.branch == b && grip.anchor == nullptr) bond = &grip;
  }
  for (std::size_t node = segment.first; node <= segment.last; ++node, ++row) {
    table.at(kStationColumns + b, row) = force_at(bar, balance, segment, node, b);
    table.at(kStationColumns + m + b, row) = bar.slip(node, b);
    if (bond == nullptr) continue;
    double& flow = table.at(kStationColumns + 2 * m + b, row);
    if (bond->bond->G < kRigid) {
      flow = flow_of(*bond->bond, bond->slip(bar.slip(node, b), node - segment.first)).value;
    } else if (segment.last - segment.first > 1) {
      const auto& jacked = bar.actions.jacked[b];
      const auto by_bond = [&](std::size_t cell) {
        return balance.forces[cell * m + b] - (jacked.empty() ? 0 : jacked[cell]);
      };
      const std::size_t cell = std::clamp(node, segment.first + 1, segment.last - 1);
      flow = (by_bond(cell) - by_bond(cell - 1)) / (mesh.middle(cell) - mesh.middle(cell - 1));
    }
  }
}

Table stations_of(Bar& bar, const Balance& balance, const Forces& forces) {
  const Mesh& mesh = bar.mesh;
  Table table(columns_of(kStations, bar.branches), mesh.cells() + mesh.segments());
  const std::vector<double> deflections = deflections_of(bar);
  // The jump at a crack belongs to the table of cracks, so its cell shows the concrete beside it.
  std::vector<Vec2> jumps(bar.state.cracks.empty() ? 0 : mesh.cells());
  for (const Crack& crack : bar.state.cracks) {
    const std::size_t index = bar.segment_of(crack.cell).slice_of(crack.cell);
    jumps[crack.cell] =
        bar.stressing(bar.slices[index], crack.cell) - strain_beside(bar, crack, index);
  }
  std::size_t row = 0;
  for (std::size_t k = 0; k < mesh.segments(); ++k) {
    const Segment& segment = bar.segments[k];
    for (std::size_t b = 0; b < bar.branches; ++b)
      report_branch(bar, balance, segment, b, table, row);
    const auto faces = [&](std::size_t cell) {
      const Slice& slice = bar.slices[segment.slice_of(cell)];
      const Vec2 u = bar.stressing(slice, cell) - (jumps.empty() ? Vec2{} : jumps[cell]);
      return Vec2{slice.faces[0].strain(u, bar.actions.shrinkage),
                  slice.faces[1].strain(u, bar.actions.shrinkage)};
    };
    const auto bending = [&](std::size_t cell) {
      return Vec2{bar.state.u[cell].y - (jumps.empty() ? 0 : jumps[cell].y),
                  bar.slices[segment.slice_of(cell)].height()};
    };
    for (std::size_t node = segment.first; node <= segment.last; ++node, ++row) {
      const std::size_t cell = std::min(node, segment.last - 1);
      // Past cracking strains may localise in one cell, and a line through two would overshoot.
      const bool own = !bar.linear && (node == segment.first || node == segment.last);
      const Vec2 strains = own ? faces(cell) : at_node(mesh, segment, node, faces),
                 bent = own ? bending(cell) : at_node(mesh, segment, node, bending);
      const double along = mesh.x[node] - mesh.marks[k];
      const Vec2 force = forces.segments[k].at(along);
      const double values[kStationColumns] = {
          mesh.x[node],
          force.x,
          forces.segments[k].shear(along),
          force.y,
          deflections[node],
          bent.x,
          strains.x,
          strains.y,
          bent.y,
          bar.state.concrete[cell] == Concrete::cracked ? 1.0 : 0.0};
      for (std::size_t column = 0; column < kStationColumns; ++column)
        table.at(column, row) = values[column];
    }
  }
  return table;
}

Table cracks_of(Bar& bar, const Balance& balance) {
  const std::size_t m = bar.branches;
  Table table(columns_of(kCracks, m), bar.state.cracks.size());
  for (std::size_t row = 0; row < table.rows; ++row) {
    const Crack& crack = bar.state.cracks[row];
    const Segment& segment = bar.segment_of(crack.cell);
    const Slice& slice = bar.slices[segment.slice_of(crack.cell)];
    const Vec2 jump =
        crack.length * (crack.strain - strain_beside(bar, crack, segment.slice_of(crack.cell)));
    const int side =
        slice.faces[1].strain(crack.strain, 0) >= slice.faces[0].strain(crack.strain, 0);
    const double x = bar.mesh.middle(crack.cell), height = crack_height(bar, crack, slice, side);
    const auto width = [&](double depth) {
      const bool open =
          height == slice.height() ||
          (height > 0 && (side == 1 ? 1 : -1) * (slice.faces[side].depth - depth) < height);
      return open ? std::max(dot(jump, {1, depth}), 0.0) : 0.0;
    };
    const double values[kCrackColumns] = {
        x,      static_cast<double>(crack.stage), crack.factor,
        height, width(slice.faces[side].depth),   side == 1 ? -1.0 : 1.0};
    for (std::size_t column = 0; column < kCrackColumns; ++column)
      table.at(column, row) = values[column];
    for (std::size_t b = 0; b < m; ++b) {
      table.at(kCrackColumns + b, row) =
          segment.present[b] ? width(position_of(*segment.profiles[b], x).depth) : std::nan("");
      table.at(kCrackColumns + m + b, row) = balance.forces[crack.cell * m + b];
    }
    const double last[] = {jump.y, slice.faces[0].strain(crack.strain, bar.actions.shrinkage),
                           slice.faces[1].strain(crack.strain, bar.actions.shrinkage)};
    for (std::size_t k = 0; k < 3; ++k) table.at(kCrackColumns + 2 * m + k, row) = last[k];
  }
  return table;
}

}  // namespace

std::size_t columns_of(TableKind kind, std::size_t branches) {
  const std::size_t counts[kTableKinds] = {kStationColumns + 3 * branches,
                                           kCrackColumns + 2 * branches + 3, 3, 1};
  return counts[kind];
}

// Integrates the curvature twice from the left end, then seats that shape on the supports.
std::vector<double> deflections_of(const Bar& bar) {
  const Mesh& mesh = bar.mesh;
  std::vector<double> w(mesh.x.size()), at_marks{0}, slopes{0};
  double slope = 0;
  for (const Segment& segment : bar.segments) {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const double turn = bar.state.u[cell].y * mesh.length(cell);
      w[cell + 1] = w[cell] + (slope - turn / 2) * mesh.length(cell);
      slope -= turn;
    }
    at_marks.push_back(w[segment.last]);
    slopes.push_back(slope);
  }
  const auto [offset, tilt] = bar.statics.seating(at_marks, slopes, bar.total_forces().reactions);
  for (std::size_t node = 0; node < w.size(); ++node) w[node] += offset + tilt * mesh.x[node];
  return w;
}

void report_state(Bar& bar, const Balance& balance, std::vector<Table>& tables) {
  const Forces forces = bar.total_forces();
  tables.push_back(stations_of(bar, balance, forces));
  tables.push_back(cracks_of(bar, balance));
  Table& reactions = tables.emplace_back(3, bar.spec.supports.size());
  for (std::size_t k = 0; k < forces.reactions.size(); ++k)
    reactions.at(k % 3, k / 3) = forces.reactions[k];
  Table& anchors = tables.emplace_back(1, 0);
  for (std::size_t b = 0; b < bar.branches; ++b) {
    for (const AnchorSpec& anchor : bar.spec.branches[b].anchors)
      anchors.values.push_back(anchor_force(bar, balance, b, anchor));
  }
  anchors.rows = anchors.values.size();
}

}  // namespace ferrolith::member
