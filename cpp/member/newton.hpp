// Equilibrium of the bar, by Newton's method around the sweep.
//
// The state minimises the bar's energy, subject to one linear condition for each multiplier: a
// redundant's support does not move, and a load that is being found does a given amount of work.
// The multipliers border the sweep as further right-hand sides. Each step is made to go downhill
// and is cut back where it overshoots, so a snap ends in a stable state instead of diverging.
#pragma once

#include <optional>

#include "member/step.hpp"

namespace ferrolith::member {

enum class Solved {
  converged,  // the residuals were checked
  escaped,    // the deformations ran off: nothing carries the load
  stalled,
};

class Newton {
 public:
  explicit Newton(Bar& bar) : bar_(bar) {}

  Balance balance;  // of the last state

  // With `travel`, the last multiplier is a load factor, found so that travel_of(last) has that
  // value.
  Solved solve(std::optional<double> travel = {});

  // The movement that does work with multiplier `k`: for a unit point load, its deflection.
  double travel_of(std::size_t k) const;

 private:
  Bar& bar_;
  Step step_;
  Buffer<Sym2> flexibilities_;

  bool prepare(bool positive);
  double slope() const;
  double reach() const;
  void move(double by);
  void search(double descent);
};

}  // namespace ferrolith::member
