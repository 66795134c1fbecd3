// The area that two outlines share. Circles are true circles here too.
#pragma once

#include "api/outlines.hpp"

namespace ferrolith::api {

// Outlines that share less than this part of the smaller one's area only touch.
constexpr double kTouching = 1e-9;

double shared_area(const Outline& a, const Outline& b);

}  // namespace ferrolith::api
