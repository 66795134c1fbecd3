// One Newton step of the bar: the sweep, bordered by the multipliers.
#pragma once

#include <vector>

#include "member/balance.hpp"

namespace ferrolith::member {

struct Step {
  Buffer<Vec2> u;
  Buffer<double> slips;
  std::vector<double> multipliers;
  Buffer<double> store;  // the sweep's, kept for the next step
};

// The step that removes the residuals and moves each multiplier's travel by its gap. A linear bar
// needs no `flexibilities`. A step that is to be taken whole goes straight `onto` a state.
void find_step(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities,
               const std::vector<double>& gaps, Step& step, State* onto = nullptr);

}  // namespace ferrolith::member
