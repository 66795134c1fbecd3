// Merges what lies at one level, for bending in which no strain varies across the section.
//
// A lane meets its own entries in the same order whatever its neighbours hold, as the sums need.
// Where it lacks an entry it holds one that adds nothing and matches nothing.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "section/lane_section.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Mask same_level(Real a, Real b) { return abs(a - b) <= tolerance::kSameLevel; }

// For each kind of entry: where it is present; itself in some lanes only; a number that alike
// entries share; and the lanes in which one takes in another.

inline Mask present(const Strip& s) { return s.p0 < s.p1; }
inline Strip only(Mask m, const Strip& s) {
  return {select(m, s.p0, 0.0), select(m, s.p1, 0.0), select(m, s.width0, 0.0),
          select(m, s.width1, 0.0), select(m, s.moments, Vec3{})};
}
inline Real key(const Strip& s) { return s.p0 + 0.618 * s.p1; }
inline Mask absorb(Strip& into, const Strip& s, Mask lanes) {
  const Mask m = lanes & present(into) & same_level(into.p0, s.p0) & same_level(into.p1, s.p1);
  update(m, into.width0, into.width0 + s.width0);
  update(m, into.width1, into.width1 + s.width1);
  update(m, into.moments, into.moments + s.moments);
  return m;
}

inline Mask present(const Disc& d) { return abs(d.weight) > 0.0; }
inline Disc only(Mask m, const Disc& d) {
  return {d.p, select(m, d.q, 0.0), d.radius, select(m, d.weight, 0.0)};
}
inline Real key(const Disc& d) { return d.p + 0.618 * d.radius + 4.0 * sign(d.weight); }
inline Mask absorb(Disc& into, const Disc& d, Mask lanes) {
  const Mask m =
      lanes & (into.weight * d.weight > 0.0) & same_level(into.p, d.p) & (into.radius == d.radius);
  update(m, into.q, into.q + d.q);
  update(m, into.weight, into.weight + d.weight);
  return m;
}

inline Mask present(const Fibre& f) { return abs(f.area) > 0.0; }
inline Fibre only(Mask m, const Fibre& f) {
  return {f.p, select(m, f.q, 0.0), select(m, f.area, 0.0), f.prestrain};
}
inline Real key(const Fibre& f) { return f.p + 61.8 * f.prestrain; }
inline Mask absorb(Fibre& into, const Fibre& f, Mask lanes) {
  const Mask m = lanes & (into.area * f.area > 0.0) & same_level(into.p, f.p) &
                 (into.prestrain == f.prestrain);
  update(m, into.q, into.q + f.q);
  update(m, into.area, into.area + f.area);
  return m;
}

// Puts each lane's entries in the order of their keys, with the absent ones last.
template <class Item>
void sort_lanes(std::vector<Item>& items) {
  using Fields = std::array<Real, sizeof(Item) / sizeof(Real)>;
  struct Keyed {
    double key;
    std::size_t index;
  };
  std::vector<Real> keys;
  keys.reserve(items.size());
  std::vector<Fields> sorted(items.size());
  std::vector<Keyed> order(items.size());
  for (const Item& item : items) keys.push_back(select(present(item), key(item), kInfinity));
  for (int lane = 0; lane < kLanes; ++lane) {
    if (lane == 0 ||
        std::any_of(keys.begin(), keys.end(), [&](Real k) { return k[lane] != k[lane - 1]; })) {
      for (std::size_t k = 0; k < items.size(); ++k) order[k] = {keys[k][lane], k};
      std::sort(order.begin(), order.end(), [](Keyed a, Keyed b) {
        return a.key < b.key || (a.key == b.key && a.index < b.index);
      });
    }
    for (std::size_t k = 0; k < items.size(); ++k) {
      const auto fields = std::bit_cast<Fields>(items[order[k].index]);
      for (std::size_t n = 0; n < fields.size(); ++n) sorted[k][n].set(lane, fields[n][lane]);
    }
  }
  for (std::size_t k = 0; k < items.size(); ++k) items[k] = std::bit_cast<Item>(sorted[k]);
}

// A short list is searched whole. A long one is sorted, and only neighbours are compared.
template <class Item>
void merge(std::vector<Item>& items) {
  constexpr std::size_t kLongestSearched = 32;
  std::size_t kept = 0;
  const auto keep = [&](Mask lanes, const Item& item) {
    if (any(lanes)) items[kept++] = only(lanes, item);
  };
  if (items.size() <= kLongestSearched) {
    for (std::size_t n = 0; n < items.size(); ++n) {
      const Item item = items[n];  // a copy: its place may be taken
      Mask lanes = present(item);
      for (std::size_t k = 0; k < kept && any(lanes); ++k) lanes &= !absorb(items[k], item, lanes);
      keep(lanes, item);
    }
  } else {
    sort_lanes(items);
    Item run = items[0];
    for (std::size_t k = 1; k < items.size(); ++k) {
      const Item item = items[k];
      const Mask joined = absorb(run, item, present(item));
      keep(present(run) & !joined, run);
      auto fields = std::bit_cast<std::array<Real, sizeof(Item) / sizeof(Real)>>(item);
      const auto old = std::bit_cast<decltype(fields)>(run);
      for (std::size_t n = 0; n < fields.size(); ++n) update(joined, fields[n], old[n]);
      run = std::bit_cast<Item>(fields);
    }
    keep(present(run), run);
  }
  items.resize(kept);
}

// Fills the part's merged lists, and tells where it is its own mirror image in q.
inline Mask merge_levels(Part& part, Real size) {
  part.strips.clear();
  part.level_discs.clear();
  part.level_fibres.clear();
  for (const Edge& edge : part.edges) {
    const Mask rising = edge.p0 < edge.p1;
    const Real a = select(rising, edge.q0, edge.q1), b = select(rising, edge.q1, edge.q0);
    const Real weight = select(rising, -edge.weight, edge.weight), middle = 0.5 * (a + b);
    part.strips.push_back({min(edge.p0, edge.p1), max(edge.p0, edge.p1), weight * a, weight * b,
                           weight * Vec3{a * a, middle * middle, b * b}});
  }
  for (const Disc& d : part.discs)
    part.level_discs.push_back({d.p, d.q * d.weight, d.radius, d.weight});
  for (const Fibre& f : part.fibres)
    part.level_fibres.push_back({f.p, f.q * f.area, f.area, f.prestrain});
  merge(part.strips);
  merge(part.level_discs);
  merge(part.level_fibres);

  Mask symmetric = every_lane();
  for (const Strip& s : part.strips) {
    const Real height = s.p1 - s.p0, area = abs(s.width0 + s.width1) * height;
    symmetric &= norm(s.moments) * height <= tolerance::kSymmetry * max(area, 1e-3 * size * size);
  }
  for (const Disc& d : part.level_discs)
    symmetric &= abs(d.q) <= tolerance::kSymmetry * abs(d.weight);
  for (const Fibre& f : part.level_fibres)
    symmetric &= abs(f.q) <= tolerance::kSymmetry * abs(f.area);
  return symmetric;
}

}  // namespace ferrolith::FERROLITH_ISA
