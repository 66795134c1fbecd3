// Three-vectors and symmetric 3 x 3 matrices of lanes.
#pragma once

#include "batch/lanes.hpp"

namespace ferrolith::FERROLITH_ISA {

struct Vec3 {
  Real x, y, z;
};

FERROLITH_INLINE Vec3 operator+(const Vec3& a, const Vec3& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
FERROLITH_INLINE Vec3 operator-(const Vec3& a, const Vec3& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
FERROLITH_INLINE Vec3 operator*(Real s, const Vec3& a) { return {s * a.x, s * a.y, s * a.z}; }
FERROLITH_INLINE Real dot(const Vec3& a, const Vec3& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
FERROLITH_INLINE Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
// The 1-norm; NaN if any component is.
FERROLITH_INLINE Real norm(const Vec3& a) { return abs(a.x) + abs(a.y) + abs(a.z); }
FERROLITH_INLINE Vec3 select(Mask m, const Vec3& a, const Vec3& b) {
  return {select(m, a.x, b.x), select(m, a.y, b.y), select(m, a.z, b.z)};
}

// The unit vector along `a`, or along x if `a` is zero. Safe from overflow and underflow.
inline Vec3 unit(const Vec3& a) {
  const Real size = norm(a);
  const Vec3 b = select(size > 0.0, Vec3{a.x / size, a.y / size, a.z / size}, Vec3{1.0, 0.0, 0.0});
  return (1.0 / sqrt(dot(b, b))) * b;
}

struct Sym3 {
  Real xx, xy, xz, yy, yz, zz;
};

FERROLITH_INLINE Vec3 operator*(const Sym3& k, const Vec3& a) {
  return {k.xx * a.x + k.xy * a.y + k.xz * a.z, k.xy * a.x + k.yy * a.y + k.yz * a.z,
          k.xz * a.x + k.yz * a.y + k.zz * a.z};
}
FERROLITH_INLINE Sym3 select(Mask m, const Sym3& a, const Sym3& b) {
  return {select(m, a.xx, b.xx), select(m, a.xy, b.xy), select(m, a.xz, b.xz),
          select(m, a.yy, b.yy), select(m, a.yz, b.yz), select(m, a.zz, b.zz)};
}

}  // namespace ferrolith::FERROLITH_ISA
