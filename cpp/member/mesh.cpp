#include "member/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace ferrolith::member {
namespace {

// Places closer than this share of the length are one place.
constexpr double kSamePlace = 1e-9;

// The default linear mesh, good to about 1e-5. Bond dies away from each mark over its decay
// length, so cells start at a small part of that, and grow in proportion to their distance.
constexpr double kCellsPerLength = 600, kCellsPerSpan = 250, kCellsPerDecay = 150;
constexpr double kGrowth = 0.012, kShortestCell = 1e-7;

// Cracks may open anywhere, so their mesh is even.
constexpr double kDiscreteCellsPerHeight = 40, kDiscreteCellsPerDecay = 3, kSmearedCells = 120;
constexpr double kFewestDiscreteCells = 200, kMostDefaultCells = 3000;

// The inverse of the shortest length over which bond decays, among the zones that hold `place`.
double decay_rate(const MemberSpec& spec, const std::vector<double>& moduli, double place) {
  double most = 0;
  for (std::size_t b = 0; b < spec.branches.size(); ++b) {
    const BranchSpec& branch = spec.branches[b];
    const auto see = [&](double start, double end, double G) {
      if (G < kRigid && (std::isnan(place) || (start < place && place < end)))
        most = std::max(most, G / (moduli[b] * branch.area));
    };
    for (const BondSpec& bond : branch.bond) see(bond.start, bond.end, bond.G);
    for (const AnchorSpec& a : branch.anchors)
      see(a.start, a.end, a.end > a.start ? a.K / (a.end - a.start) : 0);
  }
  return std::sqrt(most);
}

double nominal_cell(const MemberSpec& spec, const std::vector<double>& moduli, double height) {
  const double L = spec.length;
  if (spec.cells > 0) return L / static_cast<double>(spec.cells);
  if (spec.analysis == Analysis::linear)
    return L / std::max(kCellsPerLength,
                        kCellsPerSpan * (static_cast<double>(spec.supports.size()) - 1));
  const double decays = L * decay_rate(spec, moduli, std::nan(""));
  const double cells =
      spec.analysis == Analysis::smeared
          ? std::max(kSmearedCells * std::max(static_cast<double>(spec.supports.size()) - 1, 1.0),
                     decays)
          : std::max({kFewestDiscreteCells, kDiscreteCellsPerHeight * L / height,
                      kDiscreteCellsPerDecay * decays});
  return L / std::ceil(std::min(cells, kMostDefaultCells));
}

std::vector<double> marks_of(const MemberSpec& spec, double cell) {
  std::vector<double> places;
  places.reserve(64);
  const auto add = [&](auto... x) { (places.push_back(x), ...); };
  for (const SectionSpec& section : spec.sections) add(section.x);
  for (const SupportSpec& support : spec.supports) add(support.x);
  for (const double crack : spec.cracks) add(crack - cell / 2, crack + cell / 2);
  for (const BranchSpec& branch : spec.branches) {
    for (const ProfilePiece& piece : branch.profile) add(piece.start, piece.end);
    for (const BondSpec& bond : branch.bond) add(bond.start, bond.end);
    for (const AnchorSpec& anchor : branch.anchors) add(anchor.start, anchor.end);
  }
  for (const StageSpec& stage : spec.stages) {
    for (const PointLoad& load : stage.points) add(load.x);
    for (const LineLoad& load : stage.lines) add(load.start, load.end);
    for (const GivenForces& given : stage.given) add(given.start, given.end);
  }
  std::sort(places.begin(), places.end());
  const double same = kSamePlace * spec.length;
  std::vector<double> marks{0};
  for (const double place : places) {
    if (place > marks.back() + same && place < spec.length - same) marks.push_back(place);
  }
  marks.push_back(spec.length);
  return marks;
}

// Cells of the length min(first + kGrowth d, longest), at the distance d from the nearer end.
struct Grading {
  double first, longest;

  double reach() const { return (longest - first) / kGrowth; }
  double cells_within(double d) const {
    return std::log1p(kGrowth * std::min(d, reach()) / first) / kGrowth +
           std::max(d - reach(), 0.0) / longest;
  }
  double distance_of(double cells) const {
    const double graded = cells_within(reach());
    return cells < graded ? first * std::expm1(kGrowth * cells) / kGrowth
                          : reach() + (cells - graded) * longest;
  }
};

struct Plan {
  Mesh mesh;                      // without its x
  std::vector<Grading> gradings;  // one a segment
};

Plan plan_of(const MemberSpec& spec, const std::vector<double>& moduli, double height) {
  const double cell = nominal_cell(spec, moduli, height);
  Mesh mesh{{}, marks_of(spec, cell), {}};
  const bool graded = spec.cells == 0 && spec.analysis == Analysis::linear;
  std::vector<Grading> gradings(mesh.segments());
  mesh.nodes.resize(mesh.marks.size());
  for (std::size_t k = 0; k < mesh.segments(); ++k) {
    const double length = mesh.marks[k + 1] - mesh.marks[k];
    const double first =
        graded ? 1 / (kCellsPerDecay * decay_rate(spec, moduli, mesh.centre(k))) : cell;
    gradings[k] = {std::min(std::max(first, kShortestCell * spec.length), cell), cell};
    const double cells =
        std::max(std::round(2 * gradings[k].cells_within(length / 2)), graded ? 2.0 : 1.0);
    mesh.nodes[k + 1] = mesh.nodes[k] + static_cast<std::size_t>(cells);
    if (mesh.nodes[k + 1] > kMostCells + mesh.marks.size())
      throw std::length_error("the mesh would pass the limit of 10,000,000 cells");
  }
  return {std::move(mesh), std::move(gradings)};
}

}  // namespace

std::size_t Mesh::mark_at(double place) const {
  const std::size_t above =
      std::lower_bound(marks.begin() + 1, marks.end() - 1, place) - marks.begin();
  return place - marks[above - 1] < marks[above] - place ? above - 1 : above;
}

std::size_t Mesh::cell_at(double place) const {
  return std::upper_bound(x.begin() + 1, x.end() - 1, place) - x.begin() - 1;
}

std::size_t stations_in(const MemberSpec& spec, const std::vector<double>& moduli, double height) {
  const Mesh mesh = plan_of(spec, moduli, height).mesh;
  return mesh.nodes.back() + mesh.segments();
}

Mesh make_mesh(const MemberSpec& spec, const std::vector<double>& moduli, double height) {
  auto [mesh, gradings] = plan_of(spec, moduli, height);
  mesh.x.resize(mesh.nodes.back() + 1);
  for (std::size_t k = 0; k < mesh.segments(); ++k) {
    const double start = mesh.marks[k], end = mesh.marks[k + 1];
    const auto count = static_cast<int>(mesh.nodes[k + 1] - mesh.nodes[k]);
    const Grading& grading = gradings[k];
    double* x = &mesh.x[mesh.nodes[k]];
    if (grading.first == grading.longest) {
      const double even = (end - start) / count;
      for (int n = 0; n < count; ++n) x[n] = start + n * even;
      continue;
    }
    const double each = 2 * grading.cells_within((end - start) / 2) / count;
    for (int n = 0; n < count; ++n) {
      x[n] = n < count - n ? start + grading.distance_of(n * each)
                           : end - grading.distance_of((count - n) * each);
    }
  }
  mesh.x.back() = spec.length;
  return std::move(mesh);
}

}  // namespace ferrolith::member
