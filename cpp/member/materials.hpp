// The member's view of the section code: the concrete at one place, and a branch's law.
#pragma once

#include <memory>
#include <vector>

#include "batch/threads.hpp"
#include "member/plane.hpp"
#include "member/spec.hpp"

namespace ferrolith::member {

// How near something is to failing, as a ratio that reaches one, and how it would fail.
struct Margin {
  double ratio = 0;
  Limit mode = Limit::none;

  void see(double other, Limit how) {
    if (other > ratio) *this = {other, how};
  }
};

struct Face {
  double depth;  // below the axis
  double modulus;
  Vec2 prestrain;

  // The concrete's own strain. `shrinkage` is a magnitude.
  double strain(Vec2 u, double shrinkage) const {
    return dot(u + prestrain, {1, depth}) + shrinkage;
  }
};

// The concrete branch at one place, with every law linear.
struct Slice {
  Sym2 stiffness, flexibility;
  Vec2 at_rest;        // the forces at zero strain
  Vec2 per_shrinkage;  // and what a unit of shrinkage adds to them
  Face faces[2];       // top, bottom
  double area;         // gross

  double height() const { return faces[1].depth - faces[0].depth; }
  Vec2 force(Vec2 u, double shrinkage) const {
    return stiffness * u + at_rest + shrinkage * per_shrinkage;
  }
  Vec2 strain(Vec2 force, double shrinkage) const {
    return flexibility * (force - at_rest - shrinkage * per_shrinkage);
  }
};

// A section that bends about y alone, between two models of one make-up.
class CrossSection {
 public:
  CrossSection(const Model& first, const Model& second, Queue& queue);
  CrossSection(CrossSection&&) noexcept;
  ~CrossSection();

  // Takes the shape that is the fraction `along` of the way from the first model to the second.
  void move_to(double along);

  Reply respond(Vec2 u, double shrinkage);
  Margin margin(Vec2 u, double shrinkage);

  // For a model whose laws are linear.
  Slice slice();

  // The concrete's area within `thickness` of its top (side 0) or bottom (side 1).
  double area_within(int side, double thickness) const;

 private:
  struct Lanes;
  std::unique_ptr<Lanes> lanes_;
};

struct Stressed {
  double stress, modulus;
};

// That of the law of the model's first part.
inline double initial_modulus(const Model& model) {
  return model.values[model.parts[0].law.slot + kModulus];
}

class BranchLaw {
 public:
  explicit BranchLaw(const Model& model);
  BranchLaw(BranchLaw&&) noexcept;
  ~BranchLaw();

  double modulus, limit_low, limit_high;

  Stressed at(double strain) const;

 private:
  struct Lanes;
  std::unique_ptr<Lanes> lanes_;
};

}  // namespace ferrolith::member
