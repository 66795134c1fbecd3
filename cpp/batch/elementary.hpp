// Logarithm and exponential in lane arithmetic, good to a few units of rounding.
#pragma once

#include <bit>
#include <cstdint>

#include "batch/lanes.hpp"

namespace ferrolith::FERROLITH_ISA {

#if FERROLITH_LANES == 1
using NativeBits = std::uint64_t;
#else
using NativeBits = std::uint64_t __attribute__((vector_size(8 * kLanes)));
#endif

constexpr double kLn2 = 0.6931471805599453;

// log(1 + x), for -1 < x < 1e300.
FERROLITH_INLINE Real log1p(Real x) {
  // 1 + x = 2^k m with m between the square roots of 1/2 and 2; then log m = 2 atanh(t).
  constexpr std::uint64_t kRootHalf = 0x3fe6a09e667f3bcd, kOne = 0x3ff0000000000000;
  constexpr std::uint64_t kFraction = 0x000fffffffffffff, kTwoTo52 = 0x4330000000000000;
  const NativeBits shifted = std::bit_cast<NativeBits>((1.0 + x).v) + (kOne - kRootHalf);
  const Real k = Real(std::bit_cast<NativeReal>((shifted >> 52) | kTwoTo52)) - (0x1p52 + 1023);
  const Real m = std::bit_cast<NativeReal>((shifted & kFraction) + kRootHalf);
  const Real above_one = select(k == 0.0, x, m - 1.0), t = above_one / (2.0 + above_one),
             t2 = t * t;
  Real sum = 0.0;
  for (int n = 10; n >= 0; --n) sum = sum * t2 + 2.0 / (2 * n + 1);
  return k * kLn2 + t * sum;
}

struct Exponential {
  Real value, less_one;
};

// e^x and e^x - 1, for x <= 700.
FERROLITH_INLINE Exponential exponential(Real x) {
  // x = k ln 2 + r. Adding kRound leaves the whole number k + 1023 in the lowest bits.
  constexpr double kRound = 0x1.8p52 + 1023;
  x = max(x, -700.0);
  const Real rounded = x * (1 / kLn2) + kRound, r = x - (rounded - kRound) * kLn2;
  const Real scale = std::bit_cast<NativeReal>(std::bit_cast<NativeBits>(rounded.v) << 52);
  Real sum = 1.0;
  for (int n = 13; n >= 2; --n) sum = 1.0 + sum * (r * (1.0 / n));
  const Real part = scale * r * sum;
  return {scale + part, (scale - 1.0) + part};
}

}  // namespace ferrolith::FERROLITH_ISA
