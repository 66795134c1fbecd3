// The tasks that give one state a case: under a load, or at a capacity.
#pragma once

#include "section/axial.hpp"
#include "section/pack.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Vec3 load_input(Pack& pack) {
  const Real N = pack.input(0), My = pack.input(1), Mz = pack.input(2);
  return pack.face_load(N, My, Mz);
}

inline Answer bending_capacity(const LaneSection& section, Real N, Mask active) {
  return ray_capacity(section, start_under(section, N, active), {N, 0.0, 0.0}, {0.0, 1.0, 0.0},
                      active);
}

struct Utilisation {
  Answer capacity;
  Real ratio;
};

// Load over capacity along the unit vector `along`. A capacity within the tolerance of zero is
// none.
inline Real ratio_of(const LaneSection& section, const Vec3& load, const Answer& capacity,
                     const Vec3& along) {
  const Real asked = dot(load, along), carried = dot(capacity.force, along);
  const Real ratio =
      select(carried > 10.0 * section.force_tolerance(capacity.u, norm(capacity.force)),
             asked / carried, kInfinity);
  return select(capacity.ok(), select(asked == 0.0, 0.0, ratio), kNaN);
}

// A zero load has no ray: its state is the one at rest.
FERROLITH_NOINLINE Utilisation ray_utilisation(const LaneSection& section, const Vec3& load,
                                               Mask active) {
  const Answer rest = at_rest(section, active);
  const Mask loaded = norm(load) > 0.0;
  const Answer capacity =
      select(loaded, ray_capacity(section, rest, {}, load, active & loaded), rest);
  return {capacity, ratio_of(section, load, capacity, unit(load))};
}

inline void run_solve(Pack& pack) {
  const Vec3 load = load_input(pack);
  pack.store(0, solve_load(pack.section, load, pack.valid));
}

inline void run_capacity(Pack& pack) {
  const Real N = pack.input(0);
  pack.face_input(1);
  pack.store(0, bending_capacity(pack.section, N, pack.valid));
}

// The ray of a compressive force at the eccentricity in the inputs.
inline Vec3 eccentric_input(Pack& pack) {
  const Real eccentricity = pack.input(0);
  pack.face_input(1);
  return {-1.0, eccentricity / pack.section.size, 0.0};
}

inline void run_eccentric_capacity(Pack& pack) {
  const Vec3 direction = eccentric_input(pack);
  pack.store(
      0, ray_capacity(pack.section, at_rest(pack.section, pack.valid), {}, direction, pack.valid));
}

inline void run_ray(Pack& pack) {
  const Vec3 load = load_input(pack);
  const Utilisation found = ray_utilisation(pack.section, load, pack.valid);
  pack.store(0, found.capacity);
  pack.store_number(0, found.ratio);
}

// Where N alone is too much there is no moment to scale from, and the ray's ratio stands in: it
// too exceeds one exactly when the load is not carried.
inline void run_utilisation_at_N(Pack& pack) {
  const LaneSection& section = pack.section;
  const Vec3 load = load_input(pack), base{load.x, 0.0, 0.0}, along{0.0, sign(load.y), 0.0};
  const Answer start = solve_load(section, base, pack.valid);
  Answer capacity = ray_capacity(section, start, base, along, pack.valid);
  Real ratio = ratio_of(section, load, capacity, along);
  if (const Mask axial = pack.valid & start.beyond(); any(axial)) {
    Utilisation ray = ray_utilisation(section, load, axial);
    update(ray.capacity.ok(), ray.capacity.governs, code(Limit::axial_force));
    update(axial, capacity, ray.capacity);
    update(axial, ratio, ray.ratio);
  }
  pack.store(0, capacity);
  pack.store_number(0, ratio);
}

// With linear laws the greatest concrete strain is a convex function of the moment. Newton's rule
// from far above falls monotonically to its greatest root, or finds the slope turned if it has
// none.
inline void run_face_reaches(Pack& pack) {
  constexpr int kSteps = 100;
  const LaneSection& section = pack.section;
  const Real N = pack.input(0), stress = pack.input(3);
  pack.face_input(1);
  const Path path = bending_path(section, N);
  const Trial first =
      step_to(section, path, point_on(section, path, {}, pack.valid), 0.0, pack.valid);
  const Point& unbent = first.point;
  Answer answer{{}, {}, code(Status::not_converged)};
  Mask active = pack.valid & first.converged;
  Real t = 1e3 * tolerance::kLargeStrain;
  for (int step = 0; step < kSteps && any(active); ++step) {
    const Vec3 u = unbent.u + t * unbent.rate;
    Real excess = -kInfinity, rate;
    for (const Part& part : section.parts) {
      if (!part.spec->concrete) continue;
      const Extremes e = extremes_of(part, u, unbent.rate);
      const Real over = e.high - stress / part.law[kModulus];
      update(over > excess, rate, e.high_rate);
      excess = max(over, excess);
    }
    const Mask met = active & (abs(excess) <= 1e-13 * (norm(u) + tolerance::kTypicalStrain));
    const Mask never = active & (!met) & (rate <= 0.0);
    update(met, answer, solved(u, {}));
    update(never, answer, beyond(code(Limit::axial_force)));
    active &= !(met | never);
    update(active, t, t - excess / rate);
  }
  answer.force = integrate(section, answer.u, pack.valid).force;
  pack.store(0, answer);
}

}  // namespace ferrolith::FERROLITH_ISA
