// Forces along a member by the force method: a determinate set of reactions carries the loads, and
// each further reaction, balanced by that set, is a state of self-stress.
#pragma once

#include <array>
#include <vector>

#include "member/mesh.hpp"
#include "member/plane.hpp"

namespace ferrolith::member {

// The forces in one segment, as polynomials in the distance from its start.
struct SegmentForces {
  double N = 0;
  std::array<double, 5> M{};

  Vec2 at(double x) const { return {N, M[0] + x * (M[1] + x * (M[2] + x * (M[3] + x * M[4])))}; }
  double shear(double x) const { return M[1] + x * (2 * M[2] + x * (3 * M[3] + x * 4 * M[4])); }
};

struct Forces {
  std::vector<SegmentForces> segments;
  // Three a support: the force upward, the couple clockwise, and the force to the left.
  std::vector<double> reactions;

  void add(double factor, const Forces& other);
};

class Statics {
 public:
  // Throws std::invalid_argument if the supports leave a mechanism.
  Statics(const MemberSpec& spec, const Mesh& mesh);

  std::vector<Forces> redundants;

  Forces none() const;

  // `areas` holds the gross area at the start, middle and end of each segment.
  Forces of(const StageSpec& stage, const std::vector<std::array<double, 3>>& areas) const;

  // The work of the reactions `a` on the movements of the supports under the reactions `b`.
  double support_work(const std::vector<double>& a, const std::vector<double>& b) const;

  // The deflection at 0 and the slope to add to a shape, known at the marks, to seat it.
  std::array<double, 2> seating(const std::vector<double>& deflections,
                                const std::vector<double>& slopes,
                                const std::vector<double>& reactions) const;

 private:
  struct Loading;

  const MemberSpec& spec_;
  const Mesh& mesh_;
  std::size_t first_ = 0, second_ = 0;  // the determinate reactions

  double compliance(std::size_t reaction) const;
  std::size_t mark_of(std::size_t reaction) const {
    return mesh_.mark_at(spec_.supports[reaction / 3].x);
  }
  Forces balanced(Loading& loading) const;
};

}  // namespace ferrolith::member
