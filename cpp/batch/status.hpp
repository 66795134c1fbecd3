// How a case ended. The Python package lists the same members in the same order.
#pragma once

#include <cstdint>

namespace ferrolith {

enum class Status : std::uint8_t { converged, beyond_capacity, not_converged, invalid };

enum class Limit : std::uint8_t {
  none,
  concrete_strain,
  bar_strain,
  debonding,
  peak,
  instability,
  axial_force,
  prestress,
  large_strain,
  maximum_area,
  crushing,
  rupture,
  pull_out,
  anchor,
  cracking,
};

}  // namespace ferrolith
