#include "member/statics.hpp"

#include <stdexcept>

namespace ferrolith::member {

void Forces::add(double factor, const Forces& other) {
  for (std::size_t k = 0; k < segments.size(); ++k) {
    segments[k].N += factor * other.segments[k].N;
    for (std::size_t n = 0; n < 5; ++n) segments[k].M[n] += factor * other.segments[k].M[n];
  }
  for (std::size_t k = 0; k < reactions.size(); ++k) reactions[k] += factor * other.reactions[k];
}

struct Statics::Loading {
  std::vector<double> upward, clockwise;     // at each mark
  std::vector<std::array<double, 3>> lines;  // on each segment, a polynomial
  Forces forces;

  explicit Loading(const Statics& statics)
      : upward(statics.mesh_.marks.size()),
        clockwise(upward),
        lines(statics.mesh_.segments()),
        forces(statics.none()) {}

  void react(const Statics& statics, std::size_t reaction, double size) {
    (reaction % 3 == 0 ? upward : clockwise)[statics.mark_of(reaction)] += size;
    forces.reactions[reaction] += size;
  }

  // Sums from the left, and returns the shear and moment left over beyond the right end.
  Vec2 integrate(const Mesh& mesh) {
    double V = 0, M = 0;
    for (std::size_t k = 0; k < lines.size(); ++k) {
      SegmentForces& segment = forces.segments[k];
      segment.M = {M + clockwise[k], V + upward[k], -lines[k][0] / 2, -lines[k][1] / 6,
                   -lines[k][2] / 12};
      V = segment.shear(mesh.marks[k + 1] - mesh.marks[k]);
      M = segment.at(mesh.marks[k + 1] - mesh.marks[k]).y;
    }
    return {V + upward.back(), M + clockwise.back()};
  }
};

Statics::Statics(const MemberSpec& spec, const Mesh& mesh) : spec_(spec), mesh_(mesh) {
  std::vector<std::size_t> held[3];
  for (std::size_t k = 0; k < 3 * spec.supports.size(); ++k) {
    if (spec.supports[k / 3].stiffness[k % 3] > 0) held[k % 3].push_back(k);
  }
  if (held[0].empty() || (held[0].size() == 1 && held[1].empty()))
    throw std::invalid_argument("the supports leave a mechanism");
  first_ = second_ = held[0].front();
  for (const std::size_t k : held[0]) {
    if (mark_of(k) < mark_of(first_)) first_ = k;
    if (mark_of(k) > mark_of(second_)) second_ = k;
  }
  if (first_ == second_ && held[1].empty())
    throw std::invalid_argument("the supports leave a mechanism");
  if (first_ == second_) second_ = held[1].front();

  for (const auto& reactions : {held[0], held[1]}) {
    for (const std::size_t k : reactions) {
      if (k == first_ || k == second_) continue;
      Loading loading(*this);
      loading.react(*this, k, k % 3 == 0 ? 1 : spec.length);
      redundants.push_back(balanced(loading));
    }
  }
  for (std::size_t n = 1; n < held[2].size(); ++n) {
    Forces& tie = redundants.emplace_back(none());
    for (const auto& [reaction, size] : {std::pair{held[2][0], 1.0}, std::pair{held[2][n], -1.0}}) {
      tie.reactions[reaction] = size;
      for (std::size_t k = mark_of(reaction); k < mesh.segments(); ++k) tie.segments[k].N += size;
    }
  }
}

Forces Statics::none() const {
  return {std::vector<SegmentForces>(mesh_.segments()),
          std::vector<double>(3 * spec_.supports.size())};
}

Forces Statics::balanced(Loading& loading) const {
  const Vec2 left = loading.integrate(mesh_);
  const double a = spec_.length - mesh_.marks[mark_of(first_)],
               b = spec_.length - mesh_.marks[mark_of(second_)];
  const bool couple = second_ % 3 == 1;
  const double second = couple ? left.x * a - left.y : (left.y - left.x * a) / (a - b);
  loading.react(*this, first_, couple ? -left.x : -left.x - second);
  loading.react(*this, second_, second);
  loading.integrate(mesh_);
  return loading.forces;
}

Forces Statics::of(const StageSpec& stage, const std::vector<std::array<double, 3>>& areas) const {
  Loading loading(*this);
  for (const PointLoad& load : stage.points) {
    loading.upward[mesh_.mark_at(load.x)] -= load.force;
    loading.clockwise[mesh_.mark_at(load.x)] += load.couple;
  }
  for (const LineLoad& load : stage.lines) {
    const double slope = (load.at_end - load.at_start) / (load.end - load.start);
    for (std::size_t k = mesh_.mark_at(load.start); k < mesh_.mark_at(load.end); ++k) {
      loading.lines[k][0] += load.at_start + slope * (mesh_.marks[k] - load.start);
      loading.lines[k][1] += slope;
    }
  }
  for (std::size_t k = 0; k < mesh_.segments(); ++k) {
    const auto [a, m, b] = areas[k];
    const double length = mesh_.marks[k + 1] - mesh_.marks[k];
    loading.lines[k][0] += stage.unit_weight * a;
    loading.lines[k][1] += stage.unit_weight * (4 * (m - a) - (b - a)) / length;
    loading.lines[k][2] += stage.unit_weight * 2 * ((a - m) + (b - m)) / (length * length);
  }
  Forces forces = balanced(loading);

  for (const GivenForces& given : stage.given) {
    const std::size_t from = mesh_.mark_at(given.start), to = mesh_.mark_at(given.end);
    if (from == to) continue;
    const double shear = (given.M_end - given.M_start) / (given.end - given.start);
    for (std::size_t k = from; k < to; ++k) {
      forces.segments[k].N += given.N;
      forces.segments[k].M[0] += given.M_start + shear * (mesh_.marks[k] - given.start);
      forces.segments[k].M[1] += shear;
    }
    // Where the shear of a given diagram jumps at a support, that is the support's reaction.
    for (std::size_t k = 0; k < forces.reactions.size(); k += 3) {
      if (spec_.supports[k / 3].stiffness[0] > 0)
        forces.reactions[k] += shear * ((mark_of(k) == from) - (mark_of(k) == to));
    }
  }
  return forces;
}

double Statics::compliance(std::size_t reaction) const {
  const double stiffness = spec_.supports[reaction / 3].stiffness[reaction % 3];
  return stiffness > 0 ? 1 / stiffness : 0;
}

double Statics::support_work(const std::vector<double>& a, const std::vector<double>& b) const {
  double work = 0;
  for (std::size_t k = 0; k < a.size(); ++k) work += a[k] * b[k] * compliance(k);
  return work;
}

std::array<double, 2> Statics::seating(const std::vector<double>& deflections,
                                       const std::vector<double>& slopes,
                                       const std::vector<double>& reactions) const {
  const auto lacking = [&](std::size_t k) {
    return reactions[k] * compliance(k) - deflections[mark_of(k)];
  };
  const double a = mesh_.marks[mark_of(first_)], b = mesh_.marks[mark_of(second_)];
  const double slope = second_ % 3 == 1
                           ? -reactions[second_] * compliance(second_) - slopes[mark_of(second_)]
                           : (lacking(second_) - lacking(first_)) / (b - a);
  return {lacking(first_) - slope * a, slope};
}

}  // namespace ferrolith::member
