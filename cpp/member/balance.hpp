// The forces in a state of the bar, what is out of balance, and the stiffnesses.
#pragma once

#include <vector>

#include "member/bar.hpp"

namespace ferrolith::member {

// A stiffness that is zero is given this share of its initial value, in the Newton matrix alone.
constexpr double kLeastStiffness = 1e-9;

struct Balance {
  std::vector<Vec2> unbalanced;     // a cell: internal less external forces
  std::vector<Sym2> tangents;       // a cell; empty if linear
  std::vector<double> forces;       // a cell and branch
  std::vector<double> compliances;  // a cell and branch: its stretch for a unit of force
  std::vector<double> surplus;      // a node and branch: N before - N after + what holds it there
  std::vector<double> springs;      // a node and branch; infinite where the slip is fixed

  double error = 0;  // the greatest residual, over the forces at work. NaN if anything is

  void update(Bar& bar);
};

}  // namespace ferrolith::member
