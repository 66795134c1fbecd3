// What the integrals over edges and over discs share: their sums, and the cutting of a line
// by the pieces of a law.
#pragma once

#include "batch/vec3.hpp"
#include "laws/law.hpp"

namespace ferrolith::FERROLITH_ISA {

struct Response {
  Vec3 force;
  Sym3 stiffness;
};

FERROLITH_INLINE Response select(Mask m, const Response& a, const Response& b) {
  return {select(m, a.force, b.force), select(m, a.stiffness, b.stiffness)};
}

// `levelled` leaves out every term in t; `secant` gives secant in place of tangent stiffness.
enum class Mode { levelled, full, secant };

// Adds a chord at s whose area and first and second moments about t = 0 are m0, m1 and m2.
template <Mode M>
FERROLITH_INLINE void add_chord(Response& sum, const Stress& stress, Real s, Real m0, Real m1,
                                Real m2) {
  const Real force = stress.value * m0, k0 = stress.modulus * m0, k0s = k0 * s;
  sum.force.x += force;
  sum.force.y += force * s;
  sum.stiffness.xx += k0;
  sum.stiffness.xy += k0s;
  sum.stiffness.yy += k0s * s;
  if constexpr (M != Mode::levelled) {
    const Real k1 = stress.modulus * m1;
    sum.force.z += stress.value * m1;
    sum.stiffness.xz += k1;
    sum.stiffness.yz += k1 * s;
    sum.stiffness.zz += stress.modulus * m2;
  }
}

template <Mode M>
FERROLITH_INLINE void add(Response& sum, const Response& other) {
  sum.force.x += other.force.x;
  sum.force.y += other.force.y;
  sum.stiffness.xx += other.stiffness.xx;
  sum.stiffness.xy += other.stiffness.xy;
  sum.stiffness.yy += other.stiffness.yy;
  if constexpr (M != Mode::levelled) {
    sum.force.z += other.force.z;
    sum.stiffness.xz += other.stiffness.xz;
    sum.stiffness.yz += other.stiffness.yz;
    sum.stiffness.zz += other.stiffness.zz;
  }
}

// The stretch of a line, with the strain e0 at 0 and e1 at 1, that lies within a piece.
struct Stretch {
  Real strain, strain_rise;  // from its lowest strain
  Real start, length;        // along the line; the length has the sign of e1 - e0
};

// Calls use(formula, stretch) for each piece of the law that the line passes through.
template <Mode M, class Use>
FERROLITH_INLINE void for_stretches(const Law& law, Real e0, Real e1, Use use) {
  const Real low = min(e0, e1), high = max(e0, e1);
  const Mask flat = high - low < 1e-290;
  const Real inverse = select(flat, 0.0, 1.0 / (e1 - e0));
  for (const Piece& piece : law.pieces) {
    const Mask meets = (high > piece.lo()) & (low <= piece.hi());
    if (!any(meets)) continue;
    const Real a = clamp(low, piece.lo(), piece.hi()),
               rise = clamp(high, piece.lo(), piece.hi()) - a;
    const Stretch stretch{a, rise, select(meets, (a - e0) * inverse, 0.0),
                          select(meets & flat, 1.0, rise * inverse)};
    if constexpr (M == Mode::secant) {
      use(SecantFormula{piece}, stretch);
    } else {
      with_formula(piece,
                   [&](const auto& formula) FERROLITH_INLINE_LAMBDA { use(formula, stretch); });
    }
  }
}

}  // namespace ferrolith::FERROLITH_ISA
