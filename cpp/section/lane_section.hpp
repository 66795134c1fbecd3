// The sections of one vector of cases, turned to face the direction of bending.
//
// The solvers work in a frame with levers (p, q): the distances from the reference point along and
// across the moment's direction, toward the side that it stretches, over the section's size L. Then
//
//     strain = u.x + u.y p + u.z q,       force = integral of stress (1, p, q) dA,
//
// so the three strains have one unit, the three forces another, and they are work-conjugate.
#pragma once

#include <cstddef>
#include <vector>

#include "batch/threads.hpp"
#include "batch/vec3.hpp"
#include "laws/law.hpp"
#include "section/model.hpp"
#include "section/tolerances.hpp"

namespace ferrolith::FERROLITH_ISA {

// By Green's theorem an edge stands for the signed area between itself and an axis: `weight` is
// L^2 with the sign that makes outlines add and holes subtract.
struct Edge {
  Real p0, q0, p1, q1, weight;
};

struct Disc {
  Real p, q, radius, weight;
};

struct Fibre {
  Real p, q, area, prestrain;
};

// The edges that span one range of p, merged: their signed widths at both ends, and the first
// moments of those widths about q = 0 at the ends and the middle.
struct Strip {
  Real p0, p1, width0, width1;
  Vec3 moments;
};

struct Part {
  const PartSpec* spec;
  Law law;
  Vec3 prestrain{};
  Real debonding{};
  Real lowest{}, highest{};  // strains: its limits, and where it softens in tension
  Real region_area{};        // zero for bars
  std::vector<Edge> edges{};
  std::vector<Disc> discs{};
  std::vector<Fibre> fibres{};

  // The same, merged by level, for strains that do not vary with q. Here `q` holds a first moment.
  std::vector<Strip> strips{};
  std::vector<Disc> level_discs{};
  std::vector<Fibre> level_fibres{};
  Real p_min{}, p_max{};  // of the edges and discs

  bool has_outline() const { return !edges.empty() || !discs.empty(); }
};

class LaneSection {
 public:
  std::vector<Real> slots;
  std::vector<Part> parts;

  Real size;      // L
  Real cos, sin;  // of the direction
  Vec3 seed;
  Real stiffness;  // axial, with the initial moduli
  Real fullness;   // its area over L^2, up to 1. A thin section bends with u far above its strains
  Real prestress;  // the order of the forces that initial strains lock in
  Real least_force, greatest_force;  // bounds on N; infinite if a law has no strength
  Mask convex;                       // no law softens, so each load has one state

  Mask symmetric;  // about the plane of bending
  Mask held;       // u.z stays zero: by symmetry or by restraint
  Mask levelled;   // held, and no strain varies with q

  LaneSection(const Model& model, Queue& queue)
      : slots(model.values.begin(), model.values.end()), queue_(queue) {
    parts.reserve(model.parts.size());
    for (const PartSpec& spec : model.parts) {
      parts.push_back({&spec, Law(spec.law, slots.data())});
      std::size_t edges = 0, fibres = 0;
      for (const PolygonSpec& polygon : spec.polygons) edges += polygon.vertices;
      for (const PointsSpec& points : spec.points) fibres += points.count;
      parts.back().edges.reserve(edges);
      parts.back().strips.reserve(edges);
      parts.back().fibres.reserve(fibres);
      parts.back().level_fibres.reserve(fibres);
    }
    cost_ = static_cast<long>(slots.size());
  }
  LaneSection(const LaneSection&) = delete;

  // Call after writing to `slots`.
  void changed() { current_ = false; }

  // Turns the section to a direction of the moment.
  void face(Real new_cos, Real new_sin) {
    if (!current_ || !all((new_cos == cos) & (new_sin == sin))) {
      cos = new_cos;
      sin = new_sin;
      rebuild();
      current_ = true;
    }
    hold(symmetric);
  }

  void hold(Mask lanes) {
    held = lanes;
    levelled = lanes & untwisted_;
  }

  Vec3 plane_in(Real eps0, Real kappa_y, Real kappa_z) const {
    return {eps0, (kappa_y * cos + kappa_z * sin) * size, (kappa_z * cos - kappa_y * sin) * size};
  }
  Vec3 force_in(Real N, Real My, Real Mz) const {
    return {N, (My * cos + Mz * sin) / size, (Mz * cos - My * sin) / size};
  }
  Vec3 plane_out(const Vec3& u) const { return turned_back(u, inverse_size_); }
  Vec3 force_out(const Vec3& force) const { return turned_back(force, size); }

  // The force residual that counts as equilibrium at the strains `u`, under forces of `magnitude`.
  FERROLITH_INLINE Real force_tolerance(const Vec3& u, Real magnitude) const {
    const Real elastic = stiffness * norm(u);
    return tolerance::kForce * (min(elastic, strength_) + prestress + magnitude) +
           tolerance::kRounding * elastic + tolerance::kNoStrain * stiffness;
  }

  // Counts one pass over the section, and lets an interrupt through now and then.
  FERROLITH_INLINE void count_pass() const {
    if ((work_ += cost_) < kWorkBetweenPolls) return;
    work_ = 0;
    queue_.poll();
  }

 private:
  static constexpr long kWorkBetweenPolls = 50000;

  Queue& queue_;
  long cost_;
  mutable long work_ = 0;
  bool current_ = false;
  Real inverse_size_, strength_;
  Mask untwisted_;

  Vec3 turned_back(const Vec3& a, Real scale) const {
    return {a.x, (a.y * cos - a.z * sin) * scale, (a.y * sin + a.z * cos) * scale};
  }

  void rebuild();
  void measure();
  void place(Part& part);
};

}  // namespace ferrolith::FERROLITH_ISA
