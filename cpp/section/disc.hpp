// Forces and stiffness of a true disc.
#pragma once

#include "geometry/arc.hpp"
#include "section/chords.hpp"

namespace ferrolith::FERROLITH_ISA {

// A disc on which the level x, from -1 to 1, has s = centre + up x and strain = strain + reach x.
struct TurnedDisc {
  Real centre, up, t, strain, reach;
  Real area;  // of a unit of the unit disc
};

// By Gauss fibres spaced in angle, in which the chord is smooth.
template <Mode M, class Formula>
FERROLITH_NOINLINE void add_slice_by_fibres(Response& total, const TurnedDisc& disc,
                                            const Formula& formula, const Stretch& on,
                                            const Arc& arc, Mask lanes) {
  const auto& rule = formula.kArcRule;
  const SinCos middle = arc.middle();
  const Real share = select(lanes, 4.0 * disc.area * arc.half_angle, 0.0),
             across = (1.0 / 3) * disc.up * disc.up;
  Response sum = total;
  for (int k = 0; k < rule.size; ++k) {
    const SinCos at = turned(middle, arc.half_angle * (2 * rule.node[k] - 1));
    const Real cos2 = at.cos * at.cos, m0 = share * rule.weight[k] * cos2;
    const Real e = clamp(disc.strain + disc.reach * at.sin, on.strain, on.strain + on.strain_rise);
    add_chord<M>(sum, formula(e), disc.centre + disc.up * at.sin, m0, m0 * disc.t,
                 m0 * (disc.t * disc.t + across * cos2));
  }
  total = sum;
}

// In closed form, for a polynomial. That cancels where the polynomial, carried on over the whole
// disc, is far larger than any true stress: those lanes are returned undone.
template <Mode M, int Degree>
FERROLITH_INLINE Mask add_slice_exactly(Response& sum, const TurnedDisc& disc,
                                        const PolynomialFormula<Degree>& formula, const Arc& arc,
                                        Real stress_scale, Mask lanes) {
  constexpr double kMostCancelling = 1e3;
  const Real origin = formula.x(disc.strain), span = formula.scale() * disc.reach,
             furthest = abs(origin) + abs(span);
  Real c[Degree + 1], bound;
  for (int k = Degree; k >= 0; --k) {
    c[k] = formula.c(k);
    bound = bound * furthest + abs(c[k]);
  }
  const Mask exact = lanes & (bound <= kMostCancelling * stress_scale);
  if (!any(exact)) return lanes;
  for (int done = 0; done < Degree; ++done) {  // now in powers of (x of the piece) - origin
    for (int k = Degree - 1; k >= done; --k) c[k] += origin * c[k + 1];
  }

  Real moments[Degree + 2], stress[2], modulus[3], power = select(exact, disc.area, 0.0);
  arc.moments(moments);
  for (int k = 0; k <= Degree; ++k) {
    const Real own = select(exact, c[k], 0.0);
    for (int n = 0; k > 0 && n < 3; ++n) modulus[n] += (k * own * power) * moments[k - 1 + n];
    if (k > 0) power = power * select(exact, span, 0.0);
    for (int n = 0; n < 2; ++n) stress[n] += (own * power) * moments[k + n];
  }
  const Real s = disc.centre, up = disc.up, scale = formula.scale();
  const Real k0 = scale * modulus[0], k1 = scale * up * modulus[1],
             k2 = scale * up * up * modulus[2];
  sum.force.x += stress[0];
  sum.force.y += s * stress[0] + up * stress[1];
  sum.stiffness.xx += k0;
  sum.stiffness.xy += s * k0 + k1;
  sum.stiffness.yy += s * (s * k0 + 2.0 * k1) + k2;
  if constexpr (M != Mode::levelled) {
    sum.force.z += disc.t * stress[0];
    sum.stiffness.xz += disc.t * k0;
    sum.stiffness.yz += disc.t * (s * k0 + k1);
    sum.stiffness.zz += disc.t * disc.t * k0 + (1.0 / 3) * (up * up * k0 - k2);
  }
  return lanes & !exact;
}

// A disc centred on (s, t), times `weight`.
template <Mode M>
FERROLITH_NOINLINE void add_disc(Response& sum, const Law& law, Real strain, Real gradient, Real s,
                                 Real t, Real radius, Real weight) {
  const Real up = sign(gradient) * radius;
  const TurnedDisc disc{s, up, t, strain + gradient * s, gradient * up, weight * radius * radius};
  const Real stress_scale =
      min(law[kModulus] * (abs(disc.strain) + disc.reach), law[kStressHigh] - law[kStressLow]);
  for_stretches<M>(law, disc.strain - disc.reach, disc.strain + disc.reach,
                   [&](const auto& formula, const Stretch& on) FERROLITH_INLINE_LAMBDA {
                     const Arc arc(2.0 * on.start - 1.0, 2.0 * on.length);
                     Mask left = on.length > 0.0;
                     if constexpr (requires { formula.kDegree; })
                       left = add_slice_exactly<M>(sum, disc, formula, arc, stress_scale, left);
                     if (any(left)) add_slice_by_fibres<M>(sum, disc, formula, on, arc, left);
                   });
}

}  // namespace ferrolith::FERROLITH_ISA
