// The tasks behind interaction diagrams.
#pragma once

#include "section/capacity_tasks.hpp"

namespace ferrolith::FERROLITH_ISA {

inline void run_axial_limits(Pack& pack, bool biaxial) {
  biaxial ? pack.section.face(1.0, 0.0) : pack.face_input(0);
  pack.store(0, axial_limit(pack.section, -1.0, pack.valid, every_lane(biaxial)));
  pack.store(1, axial_limit(pack.section, 1.0, pack.valid, every_lane(biaxial)));
}

// The greatest tensile strain in the reinforcement over its yield strain, less one.
inline Real tensile_yield_excess(const LaneSection& section, const Vec3& u) {
  Gauge gauge;
  for (const Part& part : section.parts) {
    const Extremes e = extremes_of(part, u, {});
    gauge.read(e.present, e.high, 0.0, part.law[kYieldHigh]);
  }
  return gauge.excess;
}

// The capacity at which the reinforcement has just yielded in tension, by bisection on N.
inline Answer balanced_point(const LaneSection& section, Real low, Real high, Mask active) {
  constexpr int kHalvings = 40;
  Answer balanced = beyond(code(Limit::none));
  Mask short_of_yield;
  for (int halving = 0; halving < kHalvings; ++halving) {
    const Real N = 0.5 * (low + high);
    const Answer found = bending_capacity(section, N, active);
    const Mask yielded =
        found.ok() & (tensile_yield_excess(section, found.u) >= -tolerance::kAdmitted);
    update(yielded, balanced, found);
    update(yielded, high, N);
    update(!yielded, low, N);
    short_of_yield |= found.ok() & !yielded;
  }
  return select(short_of_yield, balanced, beyond(code(Limit::none)));
}

inline void run_diagram_keys(Pack& pack) {
  const LaneSection& section = pack.section;
  const Real low = pack.input(0), high = pack.input(1);
  pack.face_input(2);
  Answer greatest = beyond(code(Limit::none));
  maximise(low, high, 23, tolerance::kSearch, pack.valid, [&](Real N, Mask& active) {
    const Answer found = bending_capacity(section, N, active);
    update(found.ok() & ((!greatest.ok()) | (found.force.y > greatest.force.y)), greatest, found);
    return select(found.ok(), found.force.y, -kInfinity);
  });
  pack.store(0, greatest);
  pack.store(1, balanced_point(section, low, high, pack.valid));
}

// The centre's state is found in its own plane of bending, so it is the same for every direction.
inline void run_contour(Pack& pack) {
  LaneSection& section = pack.section;
  const Vec3 load = load_input(pack);
  Answer start = solve_load(section, load, pack.valid);
  const Vec3 plane = section.plane_out(start.u), force = section.force_out(load);
  pack.face_input(3);
  start.u = section.plane_in(plane.x, plane.y, plane.z);
  Vec3 centre = section.force_in(force.x, force.y, force.z);
  const Mask in_plane = section.symmetric & (abs(centre.z) <= tolerance::kSymmetry * norm(centre));
  update(in_plane, centre.z, 0.0);
  update(in_plane, start.u.z, 0.0);
  section.hold(in_plane);
  pack.store(0, ray_capacity(section, start, centre, {0.0, 1.0, 0.0}, pack.valid));
}

}  // namespace ferrolith::FERROLITH_ISA
