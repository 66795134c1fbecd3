// The path of a growing load under displacement control, through its peak to failure.
#pragma once

#include "member/loading.hpp"
#include "member/report.hpp"

namespace ferrolith::member {

// The path's columns: the load factor, the travel, the greatest deflection, the number of cracks;
// then each branch's greatest force.
constexpr std::size_t kPathColumns = 4;

// Follows `pattern`, and leaves the bar at the peak. The mode is that of the peak; a path that ends
// with nothing failing is invalid.
Ending follow_to_failure(Bar& bar, Newton& newton, const Forces& pattern, Table& path);

}  // namespace ferrolith::member
