// The tasks that take a strain plane and need no search.
#pragma once

#include "section/pack.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Vec3 plane_input(Pack& pack) {
  const Real eps0 = pack.input(0), kappa_y = pack.input(1), kappa_z = pack.input(2);
  pack.section.face(1.0, 0.0);
  pack.section.hold({});
  return pack.section.plane_in(eps0, kappa_y, kappa_z);
}

inline void run_forces(Pack& pack) {
  const Vec3 u = plane_input(pack);
  const Survey survey = survey_of(pack.section, u, {});
  pack.store(0, select(survey.admissible(), solved(u, integrate_full(pack.section, u).force),
                       beyond(survey.nearest)));
}

inline void run_faces(Pack& pack) {
  const Vec3 u = plane_input(pack);
  const Extremes faces = faces_of(pack.section, u);
  pack.store_number(0, faces.low);
  pack.store_number(1, faces.high);
}

template <Mode M>
void run_stiffness(Pack& pack) {
  const Vec3 u = plane_input(pack);
  const Sym3 k = integrate_full<M>(pack.section, u).stiffness;
  const Real L = pack.section.size, xy = k.xy * L, xz = k.xz * L, yz = k.yz * L * L;
  const Real entries[9] = {k.xx, xy, xz, xy, k.yy * L * L, yz, xz, yz, k.zz * L * L};
  for (std::size_t n = 0; n < 9; ++n) pack.store_number(n, entries[n]);
}

inline void run_stress(Pack& pack) {
  const Law& law = pack.section.parts[0].law;
  const Real strain = pack.input(0), slack = 1 + 2 * tolerance::kAdmitted;
  const Stress stress = law.at(strain);
  pack.valid &= (strain >= slack * law[kLimitLow]) & (strain <= slack * law[kLimitHigh]);
  pack.store_number(0, stress.value);
  pack.store_number(1, stress.modulus);
}

}  // namespace ferrolith::FERROLITH_ISA
