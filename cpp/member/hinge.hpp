// A crack, as a hinge of length l within one cell of length h.
//
// Its jump is l (v - w): v is the strain plane of the section without tension and w that of the
// uncracked one, both under the concrete's own forces there. The cell's mean strain is then
//
//     u = w + (l / h) (v - w),      w = the linear section's strain under cracked(v).
//
// Given u, this is the minimum of a strictly convex function of v, since cracking never stiffens a
// section. So Newton's method with a bracketed line search ends.
#pragma once

#include <cmath>

#include "member/bar.hpp"

namespace ferrolith::member {

// The forces and d force / du. Starts from the crack's last strain, and updates it. NaN if it
// fails.
inline Reply hinge_reply(CrossSection& cracked, const Slice& slice, double shrinkage,
                         double cell_length, Vec2 u, Crack& crack) {
  constexpr int kPasses = 200;
  constexpr double kTolerance = 1e-13;
  const double ratio = std::fmax(crack.length / cell_length, 1);
  const auto size = [&](Vec2 a) { return std::abs(a.x) + std::abs(a.y) * slice.height(); };
  Vec2 v = crack.strain, from, step;
  double s = 1, low = 0, high = 1, descent = 0;
  bool bracketed = false;
  for (int pass = 0; pass < kPasses; ++pass) {
    const Reply reply = cracked.respond(v, shrinkage);
    const Vec2 w = slice.strain(reply.force, shrinkage), gap = w + ratio * (v - w) - u;
    const Sym2 inverse = (ratio * slice.stiffness + (1 - ratio) * reply.stiffness).inverse();
    if (size(gap) <= kTolerance * ratio * (size(v) + size(w) + 1e-6)) {
      crack.strain = v;
      const Vec2 first = reply.stiffness * (inverse * Vec2{slice.stiffness.xx, slice.stiffness.xy});
      const Vec2 second =
          reply.stiffness * (inverse * Vec2{slice.stiffness.xy, slice.stiffness.yy});
      return {reply.force, {first.x, (first.y + second.x) / 2, second.y}};
    }
    const Vec2 gradient = slice.stiffness * gap;
    const double here = dot(gradient, step);
    bracketed = pass > 0 && (here > -0.3 * descent || (bracketed && here < 0.3 * descent)) &&
                high - low > 1e-9;
    if (bracketed) {
      (here > 0 ? high : low) = s;
      s = (low + high) / 2;
    } else {
      from = v;
      step = -1 * (inverse * gradient);
      descent = dot(gradient, step);
      s = high = 1;
      low = 0;
    }
    v = from + s * step;
  }
  return {{std::nan(""), std::nan("")}, slice.stiffness};
}

// The uncracked section's strain under the forces at a crack.
inline Vec2 strain_beside(Bar& bar, const Crack& crack, std::size_t slice) {
  const double shrinkage = bar.actions.shrinkage;
  return bar.slices[slice].strain(bar.cracked[slice].respond(crack.strain, shrinkage).force,
                                  shrinkage);
}

// The depth of the stretched zone at a crack, from the top (side 0) or the bottom; zero if closed.
inline double crack_height(const Bar& bar, const Crack& crack, const Slice& slice, int side) {
  const double near = slice.faces[side].strain(crack.strain, bar.actions.shrinkage);
  const double far = slice.faces[1 - side].strain(crack.strain, bar.actions.shrinkage);
  return near <= 0 ? 0 : slice.height() * near / (near - std::fmin(far, 0));
}

}  // namespace ferrolith::member
