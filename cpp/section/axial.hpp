// The greatest axial forces that a section carries, and a first state under a given one.
//
// Unless the section is doubly symmetric, its greatest axial force comes with a moment, and under
// a force next to it the section stands only with about that moment. So the limit is the highest
// of the ray capacities over all eccentricities, and its ray leads to every smaller force.
#pragma once

#include "section/loading.hpp"
#include "section/maximise.hpp"

namespace ferrolith::FERROLITH_ISA {

class AxialSearch {
 public:
  // `sense` is the sign of N. The search ends early in the lanes that reach `enough`, a magnitude.
  AxialSearch(const LaneSection& section, const Answer& origin, Real sense, Real enough)
      : section_(section),
        origin_(origin),
        sense_(sense),
        best_(origin),
        enough_(min(enough,
                    sense * select(sense < 0.0, section.least_force, section.greatest_force))) {}

  // With no moment across the section's direction, or with any where `biaxial` is set.
  Answer run(Mask active, Mask biaxial) {
    if (!any(active &= origin_.ok())) return origin_;
    try_ray(0.0, 0.0, active);
    const Real uniform = any(active) ? try_uniform(active, biaxial) : Real(0.0);
    const auto along = [&](Real across, Mask& lanes, double precision) {
      Real highest = -kInfinity;
      maximise(-1.0, 1.0, kScan, precision, lanes, [&](Real x, Mask& open) {
        const Real force = try_ray(eccentricity(x), across, open);
        highest = max(force, highest);
        return force;
      });
      lanes &= !satisfied();
      return highest;
    };
    along(0.0, active, tolerance::kSearch);
    // Strain limits can cut the top into ridges that are narrower than that scan.
    maximise(uniform - 0.12, uniform + 0.12, 2 * kScan + 1, tolerance::kSearch, active,
             [&](Real e, Mask& open) { return try_ray(e, 0.0, open); });
    active &= !satisfied();
    maximise(-1.0, 1.0, kScan, kCoarse, active & biaxial & !section_.held,
             [&](Real x, Mask& open) { return along(eccentricity(x), open, kCoarse); });
    return best_;
  }

 private:
  static constexpr int kScan = 11;
  static constexpr double kCoarse = 1e-7;  // for the nested search, whose cost is squared

  const LaneSection& section_;
  const Answer& origin_;
  Real sense_;
  Answer best_;
  Real enough_;

  static Real eccentricity(Real x) { return 0.5 * x / (1.0 - abs(x)); }

  Mask satisfied() const {
    return (!best_.ok()) | (sense_ * best_.force.x >= enough_ * (1 - tolerance::kForce));
  }

  Real try_ray(Real along, Real across, Mask& active) {
    const Answer found =
        ray_capacity(section_, origin_, origin_.force, {sense_, along, across}, active);
    const Real force = select(found.ok(), sense_ * found.force.x, -kInfinity);
    update(active & ((force > sense_ * best_.force.x) | !found.ok()), best_, found);
    active &= !satisfied();
    return force;
  }

  // Uniform strain most often gives the limit, at a corner that a search would only creep up to.
  // Returns its eccentricity.
  Real try_uniform(Mask& active, Mask biaxial) {
    Path path(section_, {}, {sense_, 0.0, 0.0});
    path.hold_curvature();
    update(biaxial, path.move[1], Vec3{});
    update(biaxial, path.test[1], Vec3{});
    const Journey journey =
        march(section_, path, point_on(section_, path, origin_.u, active), {}, active);
    const Vec3 change = journey.best.force - origin_.force;
    Mask lanes = active & (sense_ * change.x > 0.0);
    const Vec3 e = select(lanes, 1.0 / abs(change.x), 0.0) * change;
    if (any(lanes)) try_ray(e.y, select(biaxial, e.z, 0.0), lanes);
    active &= !satisfied();
    return e.y;
  }
};

inline Answer axial_limit(const LaneSection& section, Real sense, Mask active, Mask biaxial = {}) {
  const Answer origin = origin_of(section, active);
  return AxialSearch(section, origin, sense, kInfinity).run(active, biaxial);
}

// The state from which bending under the force N starts: with no moment if the section stands so,
// and otherwise with one that lets it.
FERROLITH_NOINLINE Answer start_under(const LaneSection& section, Real N, Mask active) {
  Answer start = solve_load(section, {N, 0.0, 0.0}, active);
  if (!any(active &= start.beyond() & !(start.governs == code(Limit::axial_force)))) return start;

  const Answer origin = origin_of(section, active);
  const Answer limit = AxialSearch(section, origin, sign(N), abs(N)).run(active, {});
  const Real share = select(N == 0.0, 0.0, N / limit.force.x);
  update(active, start, select(limit.ok(), beyond(code(Limit::axial_force)), limit));
  if (!any(active &= limit.ok() & (share >= 0.0) & (share <= 1 + tolerance::kForce))) return start;
  const Vec3 load{N, origin.force.y + share * (limit.force.y - origin.force.y), 0.0};
  update(active, start, load_from(section, origin.u, load, active));
  // A ray that grazes a strain limit on its way is entered from its other end.
  if (any(active &= start.beyond()))
    update(active, start, load_from(section, limit.u, load, active));
  update(active & start.beyond(), start.governs, code(Limit::axial_force));
  return start;
}

}  // namespace ferrolith::FERROLITH_ISA
