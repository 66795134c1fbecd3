// The compound bar on its mesh: what it is made of, what acts on it, and the state it is in.
//
// The state is each cell's strain plane and each node's slips. A branch's strain follows from
// those, so compatibility always holds, and what remains to be met is equilibrium: of each cell's
// concrete, and of each branch at each node.
#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <vector>

#include "member/bond.hpp"
#include "member/materials.hpp"
#include "member/statics.hpp"

namespace ferrolith::member {

// Bond, or a spread anchor, on one branch within one segment.
struct Grip {
  const BondSpec* bond;
  std::size_t branch;
  const AnchorSpec* anchor;  // if it is one
  bool active = false;
  std::vector<double> origins{};  // the slip at each node when it came in; empty if all were zero

  // Its force is in proportion to the whole slip.
  bool is_proportional() const { return bond->slips.empty() && origins.empty(); }

  double slip(double total, std::size_t node_in_segment) const {
    return origins.empty() ? total : total - origins[node_in_segment];
  }
};

struct PointAnchor {
  const AnchorSpec* spec;
  std::size_t branch, mark;
  bool active = false;
  double origin = 0;
};

// Between two marks of the mesh.
struct Segment {
  std::size_t first, last;                    // its cells are [first, last)
  std::size_t slice;                          // that of its first cell
  bool tapered;                               // each cell has its own slice
  std::vector<const ProfilePiece*> profiles;  // one a branch; null where the branch is absent
  std::vector<char> present;                  // the branch is here, and has come in
  std::vector<Grip> grips;

  std::size_t slice_of(std::size_t cell) const { return tapered ? slice + (cell - first) : slice; }
};

// Where a branch is at one x. Its force acts on the section as force * lever.
struct Position {
  double depth, slope, cos;

  Vec2 lever() const { return {cos, cos * depth}; }
};

inline Position position_of(const ProfilePiece& piece, double x) {
  if (piece.level()) return {-piece.at_start, 0, 1};
  const double rise = piece.at_end - piece.at_start,
               sag = piece.at_start + piece.at_end - 2 * piece.at_middle;
  const double length = piece.end - piece.start, t = (x - piece.start) / length;
  const double slope = (rise + 2 * sag * (2 * t - 1)) / length;
  return {-(piece.at_start + t * rise + 2 * sag * t * (t - 1)), slope,
          1 / std::sqrt(1 + slope * slope)};
}

// All that is imposed on the member.
struct Actions {
  Forces forces;
  double shrinkage = 0, warming_top = 0, warming_bottom = 0;
  std::vector<double> prestrains;
  // For each branch, the force in each cell that its jacks and their friction put there; or empty.
  std::vector<std::vector<double>> jacked;

  void add(double factor, const Actions& other);
};

enum class Concrete : char { linear, uncracked, cracked, hinge };

struct Crack {
  std::size_t cell;
  double length = 0;  // of its hinge
  Vec2 strain;        // of the section without tension
  int stage;          // in which it opened; -1 if it was given
  double factor;      // of that stage's load
};

struct State {
  Buffer<Vec2> u;                   // a cell; at a crack it includes the jump
  Buffer<double> slips;             // a node and branch
  std::vector<double> multipliers;  // of the redundants, then of any load that is being found
  std::vector<Concrete> concrete;   // a cell
  std::vector<Crack> cracks;        // in order of x
  bool at_rest = true;              // no step has been taken, so every strain and slip is zero
};

// The rows of the table of stations that a bar of this member gives.
std::size_t station_count(const MemberSpec& spec, Queue& queue);

class Bar {
 public:
  Bar(const MemberSpec& member, Queue& work_queue);
  Bar(const Bar&) = delete;

  const MemberSpec& spec;
  Queue& queue;
  const std::size_t branches;
  const bool linear;  // concrete and branches keep their initial moduli
  std::vector<BranchLaw> laws;
  const Mesh mesh;
  const Statics statics;
  std::vector<Segment> segments;
  std::vector<PointAnchor> anchors;
  std::vector<Slice> slices;
  std::vector<CrossSection> uncracked, cracked;  // beside `slices`, unless linear
  std::vector<std::array<double, 3>> areas;      // for Statics::of

  std::vector<Forces> unknown_forces;  // what each multiplier multiplies
  Actions actions;
  State state;
  int stage = 0;
  double factor = 0;  // of the present stage's load

  // Brings in the branches, bond and anchors of `stage`; each counts its strain from now.
  void begin_stage(int next);
  void activate(PointAnchor& anchor) const;

  // The actions' forces, with the redundants and any load being found.
  Forces total_forces() const;

  // With the initial modulus.
  double axial_stiffness(std::size_t branch) const {
    return spec.branches[branch].area * laws[branch].modulus;
  }

  bool warmed() const { return actions.warming_top != 0 || actions.warming_bottom != 0; }

  // The branch's strain is its slip's gradient, plus the concrete's at one depth, plus its
  // prestrain.
  bool is_plain(const Segment& segment, std::size_t branch) const {
    return segment.profiles[branch]->level() && !warmed() && born_[branch].empty();
  }

  double slip(std::size_t node, std::size_t branch) const {
    return state.slips[node * branches + branch];
  }

  double warming(const Slice& slice, double depth) const {
    return actions.warming_top + (actions.warming_bottom - actions.warming_top) *
                                     (depth - slice.faces[0].depth) / slice.height();
  }

  // The strain plane that stresses the cell's section: its own, less the free thermal one.
  Vec2 stressing(const Slice& slice, std::size_t cell) const {
    if (!warmed()) return state.u[cell];
    return state.u[cell] -
           spec.alpha * Vec2{warming(slice, 0),
                             (actions.warming_bottom - actions.warming_top) / slice.height()};
  }

  // The strain that stresses a branch.
  double branch_strain(const Slice& slice, std::size_t cell, std::size_t branch,
                       const Position& at) const {
    double strain = at.cos * ((slip(cell + 1, branch) - slip(cell, branch)) / mesh.length(cell) +
                              dot(at.lever(), state.u[cell]));
    if (warmed()) strain -= spec.branches[branch].alpha * warming(slice, at.depth);
    if (!born_[branch].empty()) strain -= born_[branch][cell];
    return strain + actions.prestrains[branch];
  }

  const Segment& segment_of(std::size_t cell) const;

 private:
  std::deque<BondSpec> spread_;            // the spread anchors, as bond
  std::vector<std::vector<double>> born_;  // for a later branch, the strain it would have had

  void lay_out_concrete();
  void lay_out_branches();
};

}  // namespace ferrolith::member
