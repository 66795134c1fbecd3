#include "member/cracks.hpp"

#include <algorithm>
#include <cmath>

#include "member/hinge.hpp"

namespace ferrolith::member {
namespace {

// The effective tension area of EN 1992-1-1 reaches the least of 2.5 times the bars' distance from
// the face, a third of the stretched zone and half the height. A plate has no such distance.
constexpr double kCoverFactor = 2.5, kLeastCover = 0.04;

// What a crack does for the concrete beside it, on one side of the section.
struct Shelter {
  std::size_t cell = 0;
  double height = 0, area = 0;
  std::vector<char> branches;  // those in that half of the section
};

Shelter shelter_of(Bar& bar, const Balance& balance, const Crack& crack, int side) {
  const Segment& segment = bar.segment_of(crack.cell);
  const std::size_t index = segment.slice_of(crack.cell);
  const Slice& slice = bar.slices[index];
  Shelter shelter{crack.cell, crack_height(bar, crack, slice, side), 0,
                  std::vector<char>(bar.branches)};
  if (shelter.height == 0) return shelter;
  double force = 0, moment = 0;
  for (std::size_t b = 0; b < bar.branches; ++b) {
    if (!segment.present[b]) continue;
    const double inward = slice.faces[side].depth -
                          position_of(*segment.profiles[b], bar.mesh.middle(crack.cell)).depth;
    const double cover = side == 0 ? -inward : inward;
    if (cover > slice.height() * (0.5 + 1e-9)) continue;
    shelter.branches[b] = true;
    // The bars' distance from the face is that of their force, so an idle branch changes nothing.
    const bool bonded = std::any_of(
        segment.grips.begin(), segment.grips.end(),
        [&](const Grip& grip) { return grip.active && grip.branch == b && grip.bond->G > 0; });
    const double own = bonded ? std::max(balance.forces[crack.cell * bar.branches + b], 0.0) : 0;
    force += own;
    moment += own * cover;
  }
  const double cover = std::max(force > 0 ? moment / force : 0, kLeastCover * slice.height());
  const double zone = shelter.height < slice.height() ? shelter.height / 3 : slice.height() / 2;
  shelter.area = bar.cracked[index].area_within(side, std::min(kCoverFactor * cover, zone));
  return shelter;
}

// Plane sections overstate the tension within one crack height of a crack. There it is the larger
// of their stress scaled by the distance, and the force that bond has passed over the effective
// area.
double sheltered(const Bar& bar, const Balance& balance, const Shelter& shelter, std::size_t cell,
                 double stress) {
  const double distance = std::abs(bar.mesh.middle(cell) - bar.mesh.middle(shelter.cell));
  if (distance >= shelter.height) return stress;
  double passed = 0;
  for (std::size_t b = 0; b < bar.branches; ++b) {
    if (shelter.branches[b])
      passed +=
          balance.forces[shelter.cell * bar.branches + b] - balance.forces[cell * bar.branches + b];
  }
  return std::min(stress, std::max(stress * distance / shelter.height,
                                   shelter.area > 0 ? passed / shelter.area : 0));
}

// The cell's strain if its bonded branches had not slipped. Judging a smeared cell by this keeps
// the bond beside a cracked zone from cutting it into single cells.
Vec2 without_slip(const Bar& bar, const Segment& segment, const Slice& slice, std::size_t cell) {
  Sym2 stiffness = slice.stiffness;
  Vec2 force;
  for (const Grip& grip : segment.grips) {
    if (!grip.active || grip.anchor != nullptr || grip.bond->G == 0) continue;
    const std::size_t b = grip.branch, node = cell - segment.first;
    const Position at = position_of(*segment.profiles[b], bar.mesh.middle(cell));
    const double axial = bar.spec.branches[b].area * bar.laws[b].modulus * at.cos;
    const double slipping =
        (grip.slip(bar.slip(cell + 1, b), node + 1) - grip.slip(bar.slip(cell, b), node)) /
        bar.mesh.length(cell);
    stiffness = stiffness + axial * outer(at.lever());
    force += axial * slipping * at.lever();
  }
  return bar.stressing(slice, cell) + stiffness.inverse() * force;
}

// A hinge reaches halfway to each neighbour, and no more than half the section's height either way.
// It holds the nonlinearity of the concrete over that length, so the cells there are linear.
void space_hinges(Bar& bar) {
  State& state = bar.state;
  const Mesh& mesh = bar.mesh;
  std::fill(state.concrete.begin(), state.concrete.end(), Concrete::uncracked);
  for (std::size_t k = 0; k < state.cracks.size(); ++k) {
    Crack& crack = state.cracks[k];
    const double x = mesh.middle(crack.cell);
    const double half = bar.slices[bar.segment_of(crack.cell).slice_of(crack.cell)].height() / 2;
    const double before = k > 0 ? (x + mesh.middle(state.cracks[k - 1].cell)) / 2 : 0;
    const double after = k + 1 < state.cracks.size()
                             ? (x + mesh.middle(state.cracks[k + 1].cell)) / 2
                             : bar.spec.length;
    const double from = std::max(before, x - half), to = std::min(after, x + half);
    crack.length = std::max(to - from, mesh.length(crack.cell));
    for (std::size_t cell = mesh.cell_at(from); cell <= mesh.cell_at(to); ++cell)
      state.concrete[cell] = Concrete::linear;
  }
  for (const Crack& crack : state.cracks) state.concrete[crack.cell] = Concrete::hinge;
}

}  // namespace

std::vector<double> crack_ratios(Bar& bar, const Balance& balance) {
  std::vector<double> ratios(bar.linear ? 0 : bar.mesh.cells());
  if (bar.linear) return ratios;
  const bool smeared = bar.spec.analysis == Analysis::smeared;
  const auto& cracks = bar.state.cracks;
  std::vector<std::array<Shelter, 2>> shelters;
  shelters.reserve(cracks.size());
  for (const Crack& crack : cracks)
    shelters.push_back({shelter_of(bar, balance, crack, 0), shelter_of(bar, balance, crack, 1)});

  std::size_t next = 0;  // the first crack that is not to the left
  for (const Segment& segment : bar.segments) {
    for (std::size_t cell = segment.first; cell < segment.last; ++cell) {
      while (next < cracks.size() && cracks[next].cell < cell) ++next;
      if (bar.state.concrete[cell] == Concrete::cracked) continue;
      // A block between two cracks needs a cell of its own.
      if ((next < cracks.size() && cracks[next].cell <= cell + 1) ||
          (next > 0 && cracks[next - 1].cell + 1 == cell))
        continue;
      const Slice& slice = bar.slices[segment.slice_of(cell)];
      const Vec2 own = bar.stressing(slice, cell),
                 bonded = smeared ? without_slip(bar, segment, slice, cell) : own;
      for (int side = 0; side < 2; ++side) {
        const Face& face = slice.faces[side];
        double stress = face.modulus * std::max(face.strain(own, bar.actions.shrinkage),
                                                face.strain(bonded, bar.actions.shrinkage));
        if (stress <= 0) continue;
        const double plane = stress;
        if (next > 0) stress = sheltered(bar, balance, shelters[next - 1][side], cell, plane);
        if (next < cracks.size())
          stress = std::min(stress, sheltered(bar, balance, shelters[next][side], cell, plane));
        ratios[cell] = std::max(ratios[cell], stress / bar.spec.fct);
      }
    }
  }
  return ratios;
}

void open_crack(Bar& bar, std::size_t cell, int stage) {
  State& state = bar.state;
  if (bar.spec.analysis == Analysis::smeared) {
    state.concrete[cell] = Concrete::cracked;
    return;
  }
  const auto place = std::partition_point(state.cracks.begin(), state.cracks.end(),
                                          [&](const Crack& c) { return c.cell < cell; });
  if (place != state.cracks.end() && place->cell == cell) return;
  state.cracks.insert(place, {cell, 0, state.u[cell], stage, bar.factor});
  space_hinges(bar);
}

}  // namespace ferrolith::member
