// Reads the extreme strains of each part against its law's limits.
#pragma once

#include "batch/status.hpp"
#include "section/lane_section.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Real code(Limit limit) { return static_cast<double>(limit); }

// Past this share of a limit, steps are kept short.
constexpr double kNearLimit = 0.97;

// The least and greatest strain in a part, and their rates of change along a path.
struct Extremes {
  Real low = kInfinity, high = -kInfinity, low_rate, high_rate;
  Vec3 low_lever;  // (1, p, q) of the most compressed point
  Mask present;
};

// Where strains tie, as they do under uniform strain, the one that is about to lead is taken.
FERROLITH_INLINE Extremes extremes_of(const Part& part, const Vec3& u, const Vec3& rate) {
  const Vec3 plane = u + part.prestrain;
  const Real ahead = 1e-13 * max(norm(plane), 1e-30) / max(norm(rate), 1e-30);
  Extremes found;
  Real least = kInfinity, greatest = -kInfinity;
  const auto see = [&](Real p, Real q, Real prestrain, Mask there) FERROLITH_INLINE_LAMBDA {
    const Real strain = plane.x + prestrain + plane.y * p + plane.z * q,
               change = rate.x + rate.y * p + rate.z * q;
    const Real soon = strain + ahead * change;
    const Mask lower = there & (soon < least), higher = there & (soon > greatest);
    update(lower, least, soon);
    update(lower, found.low, strain);
    update(lower, found.low_rate, change);
    update(lower, found.low_lever, Vec3{1.0, p, q});
    update(higher, greatest, soon);
    update(higher, found.high, strain);
    update(higher, found.high_rate, change);
    found.present |= there;
  };
  for (const Edge& edge : part.edges) see(edge.p0, edge.q0, 0.0, every_lane());
  if (!part.discs.empty()) {
    const Vec3 along = unit({plane.y + ahead * rate.y, plane.z + ahead * rate.z, 0.0});
    for (const Disc& disc : part.discs) {
      const Real p = along.x * disc.radius, q = along.y * disc.radius;
      see(disc.p + p, disc.q + q, 0.0, disc.weight > 0.0);
      see(disc.p - p, disc.q - q, 0.0, disc.weight > 0.0);
    }
  }
  for (const Fibre& fibre : part.fibres) see(fibre.p, fibre.q, fibre.prestrain, fibre.area > 0.0);
  return found;
}

// How one kind of threshold stands, over all parts.
struct Gauge {
  Real excess = -1.0;     // the furthest that a strain is past its threshold, over that threshold
  Real closing = -1.0;    // the same, among the strains that are moving outward
  Real back = kInfinity;  // back along the path to a threshold, by the rates
  Real step = kInfinity;  // along the path to the first threshold, by the rates; negative if past

  // `strain`, its `rate` and `threshold` have the sign that makes the threshold an upper one.
  // Returns the lanes in which this reading has the greatest excess so far.
  FERROLITH_INLINE Mask read(Mask present, Real strain, Real rate, Real threshold) {
    present &= threshold < kInfinity;
    if (!any(present)) return present;
    const Real over = (strain - threshold) / max(abs(threshold), 1e-6);
    const Mask leads = present & (over > excess), outward = present & (rate > 0.0);
    update(leads, excess, over);
    update(outward, closing, max(over, closing));
    const Real distance = (threshold - strain) / rate;
    update(outward, step, min(distance, step));
    update(present & (rate < 0.0), back, min(-distance, back));
    return leads;
  }
};

FERROLITH_INLINE Gauge select(Mask m, const Gauge& a, const Gauge& b) {
  return {select(m, a.excess, b.excess), select(m, a.closing, b.closing), select(m, a.back, b.back),
          select(m, a.step, b.step)};
}

struct Survey {
  Gauge limit, crack, yield;
  Real nearest;             // the Limit whose excess is greatest
  Real stride = kInfinity;  // the longest step that is not likely to pass over a peak
  Mask softened;            // some strain is on or past a falling branch

  Mask admissible() const { return limit.excess <= tolerance::kAdmitted; }

  // Short of every falling branch the section acts as one whose laws never fall, and that has one
  // state for each load: this one is then on the path from zero load, however it was found.
  Mask certain() const { return admissible() & !softened; }
};

FERROLITH_INLINE Survey select(Mask m, const Survey& a, const Survey& b) {
  return {select(m, a.limit, b.limit),   select(m, a.crack, b.crack),
          select(m, a.yield, b.yield),   select(m, a.nearest, b.nearest),
          select(m, a.stride, b.stride), select(m, a.softened, b.softened)};
}

// The strain at the depth about which the limit turns from `kLimitLow` to `kPivot`.
FERROLITH_INLINE Real pivot_strain(const Law& law, Real low, Real high) {
  return high + (low - high) * (law[kPivot] / law[kLimitLow]);
}

// A step may take a strain most of the way to where its law softens, or a fraction further on.
FERROLITH_INLINE void limit_stride(Survey& survey, Mask present, Real strain, Real rate, Real onset,
                                   double growth) {
  present &= onset < kInfinity;
  if (!any(present)) return;
  survey.softened |= present & (strain > onset);
  const Real allowed = max(growth * max(strain, onset), 0.6 * (onset - strain));
  update(present & (rate > 0.0), survey.stride, min(allowed / rate, survey.stride));
}

FERROLITH_NOINLINE Survey survey_of(const LaneSection& section, const Vec3& u, const Vec3& rate,
                                    bool read_yield = false) {
  constexpr double kLarge = tolerance::kLargeStrain;
  Survey survey;
  for (const Part& part : section.parts) {
    const Law& law = part.law;
    const Extremes e = extremes_of(part, u, rate);
    const Real own = code(part.spec->concrete ? Limit::concrete_strain : Limit::bar_strain);
    const auto read_limit = [&](Real strain, Real change, Real threshold,
                                Real name) FERROLITH_INLINE_LAMBDA {
      const Mask leads = survey.limit.read(e.present, strain, change, min(threshold, kLarge));
      update(leads, survey.nearest, select(threshold < kLarge, name, code(Limit::large_strain)));
    };
    read_limit(-e.low, -e.low_rate, -law[kLimitLow], own);
    read_limit(e.high, e.high_rate, min(law[kLimitHigh], part.debonding),
               select(part.debonding < law[kLimitHigh], code(Limit::debonding), own));
    if (const Mask pivots = e.present & is_finite(law[kPivot]); any(pivots)) {
      update(survey.limit.read(pivots, -pivot_strain(law, e.low, e.high),
                               -pivot_strain(law, e.low_rate, e.high_rate), -law[kPivot]),
             survey.nearest, own);
    }
    limit_stride(survey, e.present, -e.low, -e.low_rate, -law[kSoftenLow], 0.1);
    limit_stride(survey, e.present, e.high, e.high_rate, law[kSoftenHigh], 0.25);
    // Just short of the crack, so that the cracking state is still uncracked.
    survey.crack.read(e.present, e.high, e.high_rate, law[kCrack] * (1 - 2 * tolerance::kEvent));
    if (read_yield) {
      survey.yield.read(e.present, -e.low, -e.low_rate, -law[kYieldLow]);
      survey.yield.read(e.present, e.high, e.high_rate, law[kYieldHigh]);
    }
  }
  return survey;
}

struct Standing {
  Mask certain;  // as Survey::certain
  Mask clear;    // softened in compression at most, and not next to a limit
};

// For `levelled` lanes, at a fraction of a survey's cost. May say no on the very limit.
FERROLITH_INLINE Standing standing_levelled(const LaneSection& section, const Vec3& u) {
  Mask certain = every_lane(), clear = certain;
  const bool softens = !all(section.convex);
  for (const Part& part : section.parts) {
    const Real strain = u.x + part.prestrain.x, gradient = u.y + part.prestrain.y;
    Real low = kInfinity, high = -kInfinity;
    if (part.has_outline()) {
      const Real a = strain + gradient * part.p_min, b = strain + gradient * part.p_max;
      low = min(a, b);
      high = max(a, b);
    }
    for (const Fibre& f : part.level_fibres) {
      const Real e = strain + f.prestrain + gradient * f.p;
      update(f.area > 0.0, low, min(low, e));
      update(f.area > 0.0, high, max(high, e));
    }
    const Law& law = part.law;
    certain &= (low >= max(part.lowest, law[kSoftenLow])) & (high <= part.highest);
    if (softens) clear &= (low >= kNearLimit * part.lowest) & (high <= kNearLimit * part.highest);
    if (any(low < kNearLimit * law[kPivot])) {
      certain &= !(pivot_strain(law, low, high) < law[kPivot]);
      clear &= !(pivot_strain(law, low, high) < kNearLimit * law[kPivot]);
    }
  }
  return {certain, clear & !section.convex};
}

// The extremes over the concrete, or over every part if the section has none.
inline Extremes faces_of(const LaneSection& section, const Vec3& u) {
  bool has_concrete = false;
  for (const Part& part : section.parts) has_concrete |= part.spec->concrete;
  Extremes faces;
  for (const Part& part : section.parts) {
    if (has_concrete && !part.spec->concrete) continue;
    const Extremes e = extremes_of(part, u, {});
    update(e.low < faces.low, faces.low_lever, e.low_lever);
    faces.low = min(e.low, faces.low);
    faces.high = max(e.high, faces.high);
  }
  return faces;
}

}  // namespace ferrolith::FERROLITH_ISA
