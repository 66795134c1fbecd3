#include "member/report.hpp"

#include <algorithm>
#include <cmath>

#include "member/hinge.hpp"
#include "member/stations.hpp"

namespace ferrolith::member {
namespace {

constexpr std::size_t kStationColumns = 10, kCrackColumns = 6;

// Fills `out` at the segment's nodes by `at_node`, taking each cell's value once.
template <class InCell>
void fill_nodes(const Mesh& mesh, const Segment& segment, const double* shares, double* out,
                InCell in_cell) {
  double before = in_cell(segment.first);
  for (std::size_t k = 1, count = segment.last - segment.first; k < count; ++k) {
    const double after = in_cell(segment.first + k);
    out[k] = before + shares[k] * (after - before);
    before = after;
  }
  for (const std::size_t end : {segment.first, segment.last})
    out[end - segment.first] = at_node(mesh, segment, end, in_cell);
}

void report_branch(const Bar& bar, const Balance& balance, const Segment& segment, std::size_t b,
                   const double* shares, Table& table, std::size_t row) {
  const Mesh& mesh = bar.mesh;
  const std::size_t m = bar.branches, first = segment.first, count = segment.last - first + 1;
  double *force = &table.at(kStationColumns + b, row),
         *slip = &table.at(kStationColumns + m + b, row),
         *flow = &table.at(kStationColumns + 2 * m + b, row);
  if (!segment.present[b]) {
    for (double* column : {force, slip, flow}) std::fill_n(column, count, 0);
    return;
  }
  const double *forces = balance.forces.data() + b, *slips = bar.state.slips.data() + b;
  fill_nodes(mesh, segment, shares, force, [=](std::size_t cell) { return forces[cell * m]; });
  for (const std::size_t end : {first, segment.last})
    force[end - first] = force_at(bar, balance, segment, end, b);
  for (std::size_t k = 0; k < count; ++k) slip[k] = slips[(first + k) * m];

  const auto bond = std::find_if(segment.grips.begin(), segment.grips.end(), [&](const Grip& g) {
    return g.active && g.branch == b && g.anchor == nullptr;
  });
  if (bond == segment.grips.end() || (bond->bond->G == kRigid && count == 2)) {
    std::fill_n(flow, count, 0);
  } else if (const double G = bond->bond->G; G < kRigid && bond->is_proportional()) {
    for (std::size_t k = 0; k < count; ++k) flow[k] = G * slip[k];
  } else if (G < kRigid) {
    for (std::size_t k = 0; k < count; ++k)
      flow[k] = flow_of(*bond->bond, bond->slip(slip[k], k)).value;
  } else {
    const auto& jacked = bar.actions.jacked[b];
    const auto by_bond = [&](std::size_t cell) {
      return forces[cell * m] - (jacked.empty() ? 0 : jacked[cell]);
    };
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t cell = std::clamp(first + k, first + 1, segment.last - 1);
      flow[k] = (by_bond(cell) - by_bond(cell - 1)) / (mesh.middle(cell) - mesh.middle(cell - 1));
    }
  }
}

// The columns from the curvature to the mark of smeared cracks. `jumps` is empty if there are none.
void report_concrete(const Bar& bar, const Segment& segment, const std::vector<Vec2>& jumps,
                     const double* shares, Table& table, std::size_t row) {
  const std::size_t count = segment.last - segment.first + 1;
  const auto fill = [&](std::size_t column, auto in_cell) {
    double* out = &table.at(column, row);
    fill_nodes(bar.mesh, segment, shares, out, in_cell);
    if (bar.linear) return;
    // Past cracking strains may gather in one cell, and a line through two would overshoot.
    out[0] = in_cell(segment.first);
    out[count - 1] = in_cell(segment.last - 1);
  };
  const auto jump = [&](std::size_t cell) { return jumps.empty() ? Vec2{} : jumps[cell]; };
  const auto slice = [&](std::size_t cell) -> const Slice& {
    return bar.slices[segment.slice_of(cell)];
  };
  const Vec2* strains = bar.state.u.data();
  const double shrinkage = bar.actions.shrinkage;
  const bool plain = jumps.empty() && !segment.tapered && !bar.warmed();
  if (plain) {
    fill(5, [=](std::size_t cell) { return strains[cell].y; });
  } else {
    fill(5, [&](std::size_t cell) { return strains[cell].y - jump(cell).y; });
  }
  for (const int side : {0, 1}) {
    if (plain) {
      const Face& face = slice(segment.first).faces[side];
      fill(6 + side,
           [strains, depth = face.depth, own = face.strain({}, shrinkage)](std::size_t cell) {
             return strains[cell].x + depth * strains[cell].y + own;
           });
    } else {
      fill(6 + side, [&](std::size_t cell) {
        return slice(cell).faces[side].strain(bar.stressing(slice(cell), cell) - jump(cell),
                                              shrinkage);
      });
    }
  }
  if (segment.tapered) {
    fill(8, [&](std::size_t cell) { return slice(cell).height(); });
  } else {
    std::fill_n(&table.at(8, row), count, slice(segment.first).height());
  }
  if (bar.linear) std::fill_n(&table.at(9, row), count, 0);
  for (std::size_t k = 0; !bar.linear && k < count; ++k)
    table.at(9, row + k) =
        bar.state.concrete[std::min(segment.first + k, segment.last - 1)] == Concrete::cracked;
}

Table stations_of(Bar& bar, const Balance& balance, const Forces& forces) {
  const Mesh& mesh = bar.mesh;
  Table table(columns_of(kStations, bar.branches), mesh.cells() + mesh.segments());
  const Buffer<double> deflections = deflections_of(bar);
  // The jump at a crack belongs to the table of cracks, so its cell shows the concrete beside it.
  std::vector<Vec2> jumps(bar.state.cracks.empty() ? 0 : mesh.cells());
  for (const Crack& crack : bar.state.cracks) {
    const std::size_t index = bar.segment_of(crack.cell).slice_of(crack.cell);
    jumps[crack.cell] =
        bar.stressing(bar.slices[index], crack.cell) - strain_beside(bar, crack, index);
  }
  for (std::size_t k = 0; k < mesh.segments(); ++k) {
    const Segment& segment = bar.segments[k];
    const std::size_t row = segment.first + k, count = segment.last - segment.first + 1;
    const double* x = &mesh.x[segment.first];
    // Until it is filled, the first column holds how far each node is from the cell before it.
    double* shares = &table.at(0, row);
    for (std::size_t n = 1; n + 1 < count; ++n)
      shares[n] = (x[n] - x[n - 1]) / (x[n + 1] - x[n - 1]);
    for (std::size_t b = 0; b < bar.branches; ++b)
      report_branch(bar, balance, segment, b, shares, table, row);
    report_concrete(bar, segment, jumps, shares, table, row);

    const SegmentForces own = forces.segments[k];
    double *V = &table.at(2, row), *M = &table.at(3, row);
    for (std::size_t n = 0; n < count; ++n) V[n] = own.shear(x[n] - x[0]);
    for (std::size_t n = 0; n < count; ++n) M[n] = own.at(x[n] - x[0]).y;
    std::copy_n(x, count, &table.at(0, row));
    std::fill_n(&table.at(1, row), count, own.N);
    std::copy_n(&deflections[segment.first], count, &table.at(4, row));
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
Buffer<double> deflections_of(const Bar& bar) {
  const Mesh& mesh = bar.mesh;
  Buffer<double> w(mesh.x.size());
  std::vector<double> at_marks{0}, slopes{0};
  double slope = 0, deflection = w[0] = 0;
  for (const Segment& segment : bar.segments) {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      const double turn = bar.state.u[cell].y * mesh.length(cell);
      w[cell + 1] = deflection += (slope - turn / 2) * mesh.length(cell);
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
