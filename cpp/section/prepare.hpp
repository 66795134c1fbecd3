// Builds a LaneSection's geometry and scales from its slots.
#pragma once

#include "section/levels.hpp"

namespace ferrolith::FERROLITH_ISA {

// L: the greatest distance of anything from the reference point.
inline void LaneSection::measure() {
  Real farthest = 0.0, rim = 0.0;
  const auto distance2 = [&](const Real* at) {
    const Real y = at[0] - slots[kReferenceY], z = at[1] - slots[kReferenceZ];
    return y * y + z * z;
  };
  for (const Part& part : parts) {
    for (const PolygonSpec& polygon : part.spec->polygons) {
      for (std::size_t k = 0; k < polygon.vertices; ++k)
        farthest = max(farthest, distance2(&slots[polygon.slot + 2 * k]));
    }
    for (const CircleSpec& circle : part.spec->circles)
      rim = max(rim, sqrt(distance2(&slots[circle.slot])) + slots[circle.slot + 2]);
    for (const PointsSpec& points : part.spec->points) {
      for (std::size_t k = 0; k < points.count; ++k)
        farthest = max(farthest, distance2(&slots[points.slot + 4 * k]));
    }
  }
  size = max(sqrt(farthest), rim);
  update(size == 0.0, size, 1.0);
  inverse_size_ = 1.0 / size;
}

// Puts the part's geometry into the frame, and adds its share to the section's scales.
inline void LaneSection::place(Part& part) {
  const auto lever = [&](const Real* at) {
    const Real y = slots[kReferenceY] - at[0], z = slots[kReferenceZ] - at[1];
    return Vec3{1.0, (z * cos + y * sin) * inverse_size_, (y * cos - z * sin) * inverse_size_};
  };
  const PartSpec& spec = *part.spec;
  const Real* own = &slots[spec.slot];
  part.prestrain = plane_in(own[kPrestrain], -own[kPrestrainPerZ], -own[kPrestrainPerY]);
  part.debonding = own[kDebonding];
  part.edges.clear();
  part.discs.clear();
  part.fibres.clear();
  part.p_min = kInfinity;
  part.p_max = -kInfinity;
  Real area = 0.0, locked_in = 0.0;

  for (const PolygonSpec& polygon : spec.polygons) {
    const std::size_t first = part.edges.size();
    Vec3 from = lever(&slots[polygon.slot + 2 * (polygon.vertices - 1)]);
    Real twice_area = 0.0;
    for (std::size_t k = 0; k < polygon.vertices; ++k) {
      const Vec3 to = lever(&slots[polygon.slot + 2 * k]);
      part.edges.push_back({from.y, from.z, to.y, to.z, 0.0});
      twice_area += (from.y - to.y) * (from.z + to.z);
      part.p_min = min(part.p_min, to.y);
      part.p_max = max(part.p_max, to.y);
      from = to;
    }
    const Real weight = sign(twice_area) * size * size * (polygon.hole ? -1.0 : 1.0);
    for (std::size_t k = first; k < part.edges.size(); ++k) part.edges[k].weight = weight;
    area += 0.5 * twice_area * weight;
  }
  for (const CircleSpec& circle : spec.circles) {
    const Vec3 centre = lever(&slots[circle.slot]);
    const Real radius = slots[circle.slot + 2] * inverse_size_,
               weight = size * size * (circle.hole ? -1.0 : 1.0);
    part.discs.push_back({centre.y, centre.z, radius, weight});
    part.p_min = min(part.p_min, centre.y - radius);
    part.p_max = max(part.p_max, centre.y + radius);
    area += 3.141592653589793 * radius * radius * weight;
  }
  for (const PointsSpec& points : spec.points) {
    for (std::size_t k = 0; k < points.count; ++k) {
      const Real* at = &slots[points.slot + 4 * k];
      const Vec3 where = lever(at);
      part.fibres.push_back({where.y, where.z, at[2], at[3]});
      area += max(at[2], 0.0);
      locked_in += abs(at[2] * at[3]);
    }
  }

  part.region_area = spec.region ? area : 0.0;
  const Law& law = part.law;
  part.lowest = max(law[kLimitLow], -tolerance::kLargeStrain);
  part.highest =
      min(min(law[kLimitHigh], law[kSoftenHigh]), min(part.debonding, tolerance::kLargeStrain));
  fullness += area;
  stiffness += law[kModulus] * area;
  const Real low = select(area > 0.0, law[kStressLow] * area, 0.0),
             high = select(area > 0.0, law[kStressHigh] * area, 0.0);
  prestress += min(law[kModulus] * (locked_in + area * norm(part.prestrain)), high - low);
  least_force += low;
  greatest_force += high;
  convex &= !(is_finite(law[kSoftenLow]) | is_finite(law[kSoftenHigh]));
}

inline void LaneSection::rebuild() {
  measure();
  seed = plane_in(slots[kSeedEps0], slots[kSeedKappaY], slots[kSeedKappaZ]);
  fullness = stiffness = prestress = least_force = greatest_force = 0.0;
  convex = symmetric = untwisted_ = every_lane();
  for (Part& part : parts) {
    place(part);
    symmetric &= merge_levels(part, size);
    untwisted_ &= abs(part.prestrain.z) <= tolerance::kSameLevel * norm(part.prestrain);
    count_pass();
  }
  symmetric &= untwisted_;
  fullness = min(fullness * inverse_size_ * inverse_size_, 1.0);
  strength_ = greatest_force - least_force;
}

}  // namespace ferrolith::FERROLITH_ISA
