// Plane bending. With d the depth below the member's axis, strain = x + y d for the strains
// (x, y) = (axial strain, curvature), and the forces (x, y) = (N, M) do work with them.
#pragma once

#include <cmath>

namespace ferrolith::member {

struct Vec2 {
  double x = 0, y = 0;
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator*(double s, Vec2 a) { return {s * a.x, s * a.y}; }
inline void operator+=(Vec2& a, Vec2 b) { a = a + b; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }

struct Sym2 {
  double xx = 0, xy = 0, yy = 0;

  double determinant() const { return xx * yy - xy * xy; }
  Sym2 inverse() const {
    const double scale = 1 / determinant();
    return {yy * scale, -xy * scale, xx * scale};
  }
};

inline Sym2 operator+(Sym2 a, Sym2 b) { return {a.xx + b.xx, a.xy + b.xy, a.yy + b.yy}; }
inline Sym2 operator*(double s, Sym2 a) { return {s * a.xx, s * a.xy, s * a.yy}; }
inline Vec2 operator*(Sym2 k, Vec2 a) { return {k.xx * a.x + k.xy * a.y, k.xy * a.x + k.yy * a.y}; }
inline Sym2 outer(Vec2 a) { return {a.x * a.x, a.x * a.y, a.y * a.y}; }

// The least mu for which k - mu base is singular, given the inverse of a positive `base`.
inline double least_ratio(Sym2 k, Sym2 base_inverse) {
  const double mean =
      (k.xx * base_inverse.xx + k.yy * base_inverse.yy) / 2 + k.xy * base_inverse.xy;
  return mean - std::sqrt(std::fmax(mean * mean - k.determinant() * base_inverse.determinant(), 0));
}

struct Reply {
  Vec2 force;
  Sym2 stiffness;
};

}  // namespace ferrolith::member
