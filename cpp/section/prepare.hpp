// Builds a LaneSection's geometry and scales from its slots.
#pragma once

#include "section/lane_section.hpp"

namespace ferrolith::FERROLITH_ISA {

// Appends `item` to `list`, less the lanes in which `absorb` merged it into an earlier entry. A
// lane meets its own entries in the same order whatever its neighbours hold, as the sums need.
// Only short lists are searched whole: a long one would cost the square of its length.
template <class Item, class Absorb>
void merge_into(std::vector<Item>& list, Item item, Mask present, bool search, Absorb absorb) {
  if (search) {
    for (std::size_t k = 0; k < list.size() && any(present); ++k)
      present &= !absorb(list[k], item, present);
  }
  if (any(present)) list.push_back(only(present, item));
}

// Lanes that lack an entry hold one that adds nothing and matches nothing.
inline Strip only(Mask m, const Strip& s) {
  return {select(m, s.p0, 0.0), select(m, s.p1, 0.0), select(m, s.width0, 0.0),
          select(m, s.width1, 0.0), select(m, s.moments, Vec3{})};
}
inline Disc only(Mask m, const Disc& d) {
  return {d.p, select(m, d.q, 0.0), d.radius, select(m, d.weight, 0.0)};
}
inline Fibre only(Mask m, const Fibre& f) {
  return {f.p, select(m, f.q, 0.0), select(m, f.area, 0.0), f.prestrain};
}

inline Mask same_level(Real a, Real b) { return abs(a - b) <= tolerance::kSameLevel; }

// Fills the part's merged lists, and tells where it is its own mirror image in q.
inline Mask merge_levels(Part& part, Real size) {
  constexpr std::size_t kLongestSearch = 2000;
  part.strips.clear();
  part.level_discs.clear();
  part.level_fibres.clear();

  for (const Edge& edge : part.edges) {
    const Mask rising = edge.p0 < edge.p1;
    const Real a = select(rising, edge.q0, edge.q1), b = select(rising, edge.q1, edge.q0);
    const Real weight = select(rising, -edge.weight, edge.weight), middle = 0.5 * (a + b);
    const Strip strip{min(edge.p0, edge.p1), max(edge.p0, edge.p1), weight * a, weight * b,
                      weight * Vec3{a * a, middle * middle, b * b}};
    merge_into(part.strips, strip, strip.p0 < strip.p1, part.edges.size() <= kLongestSearch,
               [](Strip& into, const Strip& s, Mask present) {
                 const Mask m = present & (into.p0 < into.p1) & same_level(into.p0, s.p0) &
                                same_level(into.p1, s.p1);
                 update(m, into.width0, into.width0 + s.width0);
                 update(m, into.width1, into.width1 + s.width1);
                 update(m, into.moments, into.moments + s.moments);
                 return m;
               });
  }
  for (const Disc& disc : part.discs) {
    merge_into(part.level_discs, Disc{disc.p, disc.q * disc.weight, disc.radius, disc.weight},
               every_lane(), part.discs.size() <= kLongestSearch,
               [](Disc& into, const Disc& d, Mask present) {
                 const Mask m = present & (into.weight * d.weight > 0.0) & same_level(into.p, d.p) &
                                (into.radius == d.radius);
                 update(m, into.q, into.q + d.q);
                 update(m, into.weight, into.weight + d.weight);
                 return m;
               });
  }
  for (const Fibre& fibre : part.fibres) {
    merge_into(part.level_fibres, Fibre{fibre.p, fibre.q * fibre.area, fibre.area, fibre.prestrain},
               abs(fibre.area) > 0.0, part.fibres.size() <= kLongestSearch,
               [](Fibre& into, const Fibre& f, Mask present) {
                 const Mask m = present & (into.area * f.area > 0.0) & same_level(into.p, f.p) &
                                (into.prestrain == f.prestrain);
                 update(m, into.q, into.q + f.q);
                 update(m, into.area, into.area + f.area);
                 return m;
               });
  }

  Mask symmetric = every_lane();
  for (const Strip& s : part.strips)
    symmetric &=
        norm(s.moments) * (s.p1 - s.p0) <=
        tolerance::kSymmetry * max(abs(s.width0 + s.width1) * (s.p1 - s.p0), 1e-3 * size * size);
  for (const Disc& d : part.level_discs)
    symmetric &= abs(d.q) <= tolerance::kSymmetry * abs(d.weight);
  for (const Fibre& f : part.level_fibres)
    symmetric &= abs(f.q) <= tolerance::kSymmetry * abs(f.area);
  return symmetric;
}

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
  stiffness = prestress = least_force = greatest_force = 0.0;
  convex = symmetric = untwisted_ = every_lane();
  for (Part& part : parts) {
    place(part);
    symmetric &= merge_levels(part, size);
    untwisted_ &= abs(part.prestrain.z) <= tolerance::kSameLevel * norm(part.prestrain);
    count_pass();
  }
  symmetric &= untwisted_;
  strength_ = greatest_force - least_force;
}

}  // namespace ferrolith::FERROLITH_ISA
