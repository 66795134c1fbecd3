// The force a length that bond passes, at a slip.
#pragma once

#include <algorithm>
#include <cmath>

#include "member/spec.hpp"

namespace ferrolith::member {

struct Flow {
  double value, slope;
};

inline Flow flow_of(const BondSpec& bond, double slip) {
  const auto& slips = bond.slips;
  if (slips.empty()) return {bond.G < kRigid ? bond.G * slip : 0, bond.G};
  const double size = std::abs(slip);
  if (!(size < slips.back())) return {std::copysign(bond.flows.back(), slip), 0};
  const std::size_t k = std::upper_bound(slips.begin() + 1, slips.end(), size) - slips.begin();
  const double slope = (bond.flows[k] - bond.flows[k - 1]) / (slips[k] - slips[k - 1]);
  return {std::copysign(bond.flows[k - 1] + slope * (size - slips[k - 1]), slip), slope};
}

}  // namespace ferrolith::member
