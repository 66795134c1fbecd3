// Forces and stiffness of a section at a strain plane.
//
// With s along the strain gradient and t across it, the stress depends on s alone, and Green's
// theorem turns each integral over an outline into one along its edges:
//
//     integral of f(s) t^k dA  =  - sum over edges of integral of f(s) t^(k+1) / (k+1) ds.
//
// Gauss fibres are placed on the stretch of each edge that lies within each piece of the law. The
// stretch is found in strain, never by dividing by the curvature, so nothing cancels as the
// curvature vanishes and a neutral axis through a vertex is no special case.
#pragma once

#include "section/disc.hpp"
#include "section/lane_section.hpp"

namespace ferrolith::FERROLITH_ISA {

// A stretch of an edge: its start and rise in s and t, and its share of the edge's weight.
struct Run {
  Real s, t, s_rise, t_rise, share;
};

template <Mode M, class Formula>
FERROLITH_INLINE void add_run(Response& sum, const Formula& formula, const Stretch& on,
                              const Run& run) {
  const auto& rule = Formula::kEdgeRule;
  for (int k = 0; k < rule.size; ++k) {
    const double x = rule.node[k];
    const Real width = run.t + x * run.t_rise, m0 = run.share * rule.weight[k] * width,
               m1 = m0 * width;
    add_chord<M>(sum, formula(on.strain + x * on.strain_rise), run.s + x * run.s_rise, m0, 0.5 * m1,
                 (1.0 / 3) * m1 * width);
  }
}

// Long rules stay out of line, or their constants would take the registers of the short ones.
template <Mode M, class Formula>
FERROLITH_NOINLINE Response long_run(Formula formula, const Stretch& on, const Run& run) {
  Response sum{};
  add_run<M>(sum, formula, on, run);
  return sum;
}

// The area between the edge (s0, t0)-(s1, t1) and t = 0, times `weight` / (s1 - s0).
template <Mode M>
FERROLITH_INLINE void add_edge(Response& sum, const Law& law, Real strain, Real gradient, Real s0,
                               Real t0, Real s1, Real t1, Real weight) {
  const Real ds = s1 - s0, dt = t1 - t0;
  for_stretches<M>(law, strain + gradient * s0, strain + gradient * s1,
                   [&]<class Formula>(const Formula& formula, const Stretch& on)
                       FERROLITH_INLINE_LAMBDA {
                         const Run run{s0 + on.start * ds, t0 + on.start * dt, on.length * ds,
                                       on.length * dt, weight * abs(on.length)};
                         if constexpr (Formula::kEdgeRule.size > 4) {
                           add<M>(sum, long_run<M>(formula, Stretch(on), Run(run)));
                         } else {
                           add_run<M>(sum, formula, on, run);
                         }
                       });
}

FERROLITH_NOINLINE Response levelled_discs(const Part& part, Real strain, Real gradient) {
  Response sum{};
  for (const Disc& d : part.level_discs)
    add_disc<Mode::levelled>(sum, part.law, strain, gradient, d.p, 0.0, d.radius, d.weight);
  return sum;
}

// The forces and stiffness in (x, y) alone, for the lanes that are `levelled`.
FERROLITH_INLINE Response sum_levelled(const LaneSection& section, Real x, Real y) {
  constexpr Mode M = Mode::levelled;
  section.count_pass();
  Response sum{};
  for (const Part& part : section.parts) {
    const Real strain = x + part.prestrain.x, gradient = y + part.prestrain.y;
    for (const Strip& s : part.strips)
      add_edge<M>(sum, part.law, strain, gradient, s.p0, s.width0, s.p1, s.width1, s.p1 - s.p0);
    if (!part.level_discs.empty()) add<M>(sum, levelled_discs(part, strain, gradient));
    for (const Fibre& f : part.level_fibres)
      add_chord<M>(sum, part.law.at(strain + f.prestrain + gradient * f.p), f.p, f.area, 0.0, 0.0);
  }
  return sum;
}

FERROLITH_NOINLINE Response integrate_levelled(const LaneSection& section, const Vec3& u) {
  return sum_levelled(section, u.x, u.y);
}

// Adds `local`, which is in the frame whose first axis is (c, s).
FERROLITH_INLINE void add_turned(Response& sum, const Response& local, Real c, Real s) {
  const Vec3& f = local.force;
  const Sym3& k = local.stiffness;
  sum.force = sum.force + Vec3{f.x, c * f.y - s * f.z, s * f.y + c * f.z};
  sum.stiffness.xx += k.xx;
  sum.stiffness.xy += c * k.xy - s * k.xz;
  sum.stiffness.xz += s * k.xy + c * k.xz;
  sum.stiffness.yy += c * c * k.yy - 2.0 * c * s * k.yz + s * s * k.zz;
  sum.stiffness.yz += c * s * (k.yy - k.zz) + (c * c - s * s) * k.yz;
  sum.stiffness.zz += s * s * k.yy + 2.0 * c * s * k.yz + c * c * k.zz;
}

template <Mode M = Mode::full>
FERROLITH_NOINLINE Response integrate_full(const LaneSection& section, const Vec3& u) {
  section.count_pass();
  Response sum{};
  for (const Part& part : section.parts) {
    const Vec3 plane = u + part.prestrain;
    if (part.has_outline()) {
      const Real square = plane.y * plane.y + plane.z * plane.z;
      const Mask bent = square > 1e-280;
      const Real gradient = select(bent, sqrt(square), 0.0), inverse = 1.0 / gradient;
      const Real c = select(bent, plane.y * inverse, 1.0), s = select(bent, plane.z * inverse, 0.0);
      Response local{};
      for (const Edge& e : part.edges) {
        const Real s0 = c * e.p0 + s * e.q0, s1 = c * e.p1 + s * e.q1;
        add_edge<M>(local, part.law, plane.x, gradient, s0, c * e.q0 - s * e.p0, s1,
                    c * e.q1 - s * e.p1, e.weight * (s0 - s1));
      }
      add_turned(sum, local, c, s);
      if (!part.discs.empty()) {
        Response discs{};
        for (const Disc& d : part.discs)
          add_disc<M>(discs, part.law, plane.x, gradient, c * d.p + s * d.q, c * d.q - s * d.p,
                      d.radius, d.weight);
        add_turned(sum, discs, c, s);
      }
    }
    for (const Fibre& f : part.fibres) {
      const Real strain = plane.x + f.prestrain + plane.y * f.p + plane.z * f.q, m1 = f.area * f.q;
      Stress stress = part.law.at(strain);
      if constexpr (M == Mode::secant) stress = with_secant_modulus(stress, strain);
      add_chord<M>(sum, stress, f.p, f.area, m1, m1 * f.q);
    }
  }
  return sum;
}

// What the solvers see: each lane by the cheapest integrator that holds for it.
inline Response integrate(const LaneSection& section, const Vec3& u, Mask active) {
  if (!any(active & !section.levelled)) return integrate_levelled(section, u);
  if (!any(active & section.levelled)) return integrate_full(section, u);
  return select(section.levelled, integrate_levelled(section, u), integrate_full(section, u));
}

}  // namespace ferrolith::FERROLITH_ISA
