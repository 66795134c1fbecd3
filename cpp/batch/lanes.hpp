// The lane types. A Real holds one number of each of `kLanes` independent cases.
//
// Every header that includes this one is compiled once for each instruction set, with
// FERROLITH_ISA naming its namespace and FERROLITH_LANES its width.
//
// A case's result must not depend on its neighbours. So a branch on `any` or `all` may skip only
// work that would leave every lane as it is, and a finished lane is frozen with `select`.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

#include "batch/inlining.hpp"

#if FERROLITH_LANES > 1 && defined(__SSE2__)
#include <immintrin.h>
#define FERROLITH_X86_LANES FERROLITH_LANES
#else
#define FERROLITH_X86_LANES 0
#endif

namespace ferrolith::FERROLITH_ISA {

constexpr int kLanes = FERROLITH_LANES;
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

#if FERROLITH_LANES == 1
using NativeReal = double;
using NativeMask = bool;
#else
using NativeReal = double __attribute__((vector_size(8 * kLanes)));
#if FERROLITH_X86_LANES == 8
using NativeMask = __mmask8;
#else
using NativeMask = decltype(NativeReal{} < NativeReal{});
#endif
#endif

struct Mask {
  NativeMask bits{};
};

struct Real {
  NativeReal v;

  FERROLITH_INLINE Real() : v{} {}
  FERROLITH_INLINE Real(double x) : v(x - NativeReal{}) {}
#if FERROLITH_LANES == 1
  FERROLITH_INLINE double operator[](int) const { return v; }
  FERROLITH_INLINE void set(int, double x) { v = x; }
#else
  FERROLITH_INLINE Real(NativeReal x) : v(x) {}
  FERROLITH_INLINE double operator[](int lane) const { return v[lane]; }
  FERROLITH_INLINE void set(int lane, double x) { v[lane] = x; }
#endif
};

FERROLITH_INLINE Real operator+(Real a, Real b) { return a.v + b.v; }
FERROLITH_INLINE Real operator-(Real a, Real b) { return a.v - b.v; }
FERROLITH_INLINE Real operator*(Real a, Real b) { return a.v * b.v; }
FERROLITH_INLINE Real operator/(Real a, Real b) { return a.v / b.v; }
FERROLITH_INLINE Real operator-(Real a) { return -a.v; }
FERROLITH_INLINE void operator+=(Real& a, Real b) { a.v += b.v; }

FERROLITH_INLINE Mask operator&(Mask a, Mask b) { return {NativeMask(a.bits & b.bits)}; }
FERROLITH_INLINE Mask operator|(Mask a, Mask b) { return {NativeMask(a.bits | b.bits)}; }
FERROLITH_INLINE Mask operator&=(Mask& a, Mask b) { return a = a & b; }
FERROLITH_INLINE void operator|=(Mask& a, Mask b) { a = a | b; }

#if FERROLITH_LANES == 1
FERROLITH_INLINE Mask operator!(Mask a) { return {!a.bits}; }
#else
FERROLITH_INLINE Mask operator!(Mask a) { return {NativeMask(~a.bits)}; }
#endif

#if FERROLITH_X86_LANES == 8
FERROLITH_INLINE Mask operator<(Real a, Real b) {
  return {_mm512_cmp_pd_mask(a.v, b.v, _CMP_LT_OQ)};
}
FERROLITH_INLINE Mask operator<=(Real a, Real b) {
  return {_mm512_cmp_pd_mask(a.v, b.v, _CMP_LE_OQ)};
}
FERROLITH_INLINE Mask operator==(Real a, Real b) {
  return {_mm512_cmp_pd_mask(a.v, b.v, _CMP_EQ_OQ)};
}
FERROLITH_INLINE Real select(Mask m, Real a, Real b) {
  return _mm512_mask_blend_pd(m.bits, b.v, a.v);
}
#else
FERROLITH_INLINE Mask operator<(Real a, Real b) { return {a.v < b.v}; }
FERROLITH_INLINE Mask operator<=(Real a, Real b) { return {a.v <= b.v}; }
FERROLITH_INLINE Mask operator==(Real a, Real b) { return {a.v == b.v}; }
#if FERROLITH_X86_LANES == 4
FERROLITH_INLINE Real select(Mask m, Real a, Real b) {
  return _mm256_blendv_pd(b.v, a.v, NativeReal(m.bits));
}
#elif FERROLITH_LANES > 1
FERROLITH_INLINE Real select(Mask m, Real a, Real b) {
  return NativeReal((m.bits & NativeMask(a.v)) | (~m.bits & NativeMask(b.v)));
}
#else
FERROLITH_INLINE Real select(Mask m, Real a, Real b) { return m.bits ? a : b; }
#endif
#endif
FERROLITH_INLINE Mask operator>(Real a, Real b) { return b < a; }
FERROLITH_INLINE Mask operator>=(Real a, Real b) { return b <= a; }
FERROLITH_INLINE Mask select(Mask m, Mask a, Mask b) { return (m & a) | ((!m) & b); }

// `lane_bits` has bit i set where lane i is true. `min` and `max` give b where either is NaN.
#if FERROLITH_X86_LANES == 8
FERROLITH_INLINE unsigned lane_bits(Mask m) { return m.bits; }
FERROLITH_INLINE Real min(Real a, Real b) { return _mm512_maskz_min_pd(0xff, a.v, b.v); }
FERROLITH_INLINE Real max(Real a, Real b) { return _mm512_maskz_max_pd(0xff, a.v, b.v); }
FERROLITH_INLINE Real sqrt(Real a) { return _mm512_maskz_sqrt_pd(0xff, a.v); }
#elif FERROLITH_X86_LANES == 4
FERROLITH_INLINE unsigned lane_bits(Mask m) { return _mm256_movemask_pd(NativeReal(m.bits)); }
FERROLITH_INLINE Real min(Real a, Real b) { return _mm256_min_pd(a.v, b.v); }
FERROLITH_INLINE Real max(Real a, Real b) { return _mm256_max_pd(a.v, b.v); }
FERROLITH_INLINE Real sqrt(Real a) { return _mm256_sqrt_pd(a.v); }
#elif FERROLITH_X86_LANES == 2
FERROLITH_INLINE unsigned lane_bits(Mask m) { return _mm_movemask_pd(NativeReal(m.bits)); }
FERROLITH_INLINE Real min(Real a, Real b) { return _mm_min_pd(a.v, b.v); }
FERROLITH_INLINE Real max(Real a, Real b) { return _mm_max_pd(a.v, b.v); }
FERROLITH_INLINE Real sqrt(Real a) { return _mm_sqrt_pd(a.v); }
#else
FERROLITH_INLINE unsigned lane_bits(Mask m) {
  const Real ones = select(m, Real(1.0), Real(0.0));
  unsigned bits = 0;
  for (int lane = 0; lane < kLanes; ++lane) bits |= unsigned(ones[lane] != 0) << lane;
  return bits;
}
FERROLITH_INLINE Real min(Real a, Real b) { return select(a < b, a, b); }
FERROLITH_INLINE Real max(Real a, Real b) { return select(a > b, a, b); }
FERROLITH_INLINE Real sqrt(Real a) {
  for (int lane = 0; lane < kLanes; ++lane) a.set(lane, std::sqrt(a[lane]));
  return a;
}
#endif

FERROLITH_INLINE bool any(Mask m) { return lane_bits(m) != 0; }
FERROLITH_INLINE bool all(Mask m) { return !any(!m); }
FERROLITH_INLINE Mask every_lane(bool value = true) { return Real(value ? 0.0 : 1.0) == Real(0.0); }
FERROLITH_INLINE Real abs(Real a) { return max(a, -a); }
FERROLITH_INLINE Real clamp(Real x, Real lo, Real hi) { return min(max(x, lo), hi); }
FERROLITH_INLINE Real sign(Real a) { return select(a < 0.0, Real(-1.0), Real(1.0)); }
FERROLITH_INLINE Mask is_finite(Real a) { return abs(a) < kInfinity; }

// Overwrites the lanes of `target` where `m` is true, for any type that has a `select`.
template <class T, class U>
FERROLITH_INLINE void update(Mask m, T& target, const U& value) {
  target = select(m, T(value), target);
}

}  // namespace ferrolith::FERROLITH_ISA
