// The forces in a state of the bar, what is out of balance, and the stiffnesses.
#pragma once

#include "member/bar.hpp"

namespace ferrolith::member {

// A stiffness that is zero is given this share of its initial value, in the Newton matrix alone.
constexpr double kLeastStiffness = 1e-9;

struct Balance {
  Buffer<Vec2> unbalanced;     // a cell: internal less external forces
  Buffer<Sym2> tangents;       // a cell; empty if linear
  Buffer<double> forces;       // a cell and branch
  Buffer<double> compliances;  // a cell and branch: its stretch for a unit force; empty if linear
  Buffer<double> surplus;      // a node and branch: N before - N after + what holds it there
  Buffer<double> springs;      // a node and branch; infinite where the slip is fixed

  double force_scale = 0, rounding_scale = 0;  // against which residuals are judged

  void update(Bar& bar);

  // Raise the scales to a segment's greatest forces, and greatest slip over a cell's length.
  void see_concrete(Vec2 greatest, const Slice& slice);
  void see_branch(const Bar& bar, std::size_t branch, double greatest, double steepest);

  // The greatest residual over the forces at work; NaN if any is not finite.
  double error(const Bar& bar) const;
};

}  // namespace ferrolith::member
