// Where the concrete cracks next, and the opening of cracks.
#pragma once

#include <vector>

#include "member/balance.hpp"

namespace ferrolith::member {

// For each cell, its tensile stress over the strength; zero where it cannot crack.
std::vector<double> crack_ratios(Bar& bar, const Balance& balance);

// Opens a discrete crack, or takes the tension out of a cell. `stage` is -1 for a given crack.
void open_crack(Bar& bar, std::size_t cell, int stage);

}  // namespace ferrolith::member
