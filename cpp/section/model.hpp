// A section, or a batch of sections of one make-up, as plain data.
//
// Every number lies in a slot. `values` gives each slot's value; a job may replace any of them
// with a column that differs from case to case.
#pragma once

#include <cstddef>
#include <vector>

#include "laws/spec.hpp"

namespace ferrolith {

// Slots: y and z of each vertex, in either winding.
struct PolygonSpec {
  std::size_t slot, vertices;
  bool hole;
};

// Slots: y, z, radius.
struct CircleSpec {
  std::size_t slot;
  bool hole;
};

// Bars or fibres. Slots: y, z, area and prestrain of each. One of zero area is absent; one of
// negative area is concrete that a bar displaces, and has no strain limit.
struct PointsSpec {
  std::size_t slot, count;
};

// The slots of a part, in order.
enum PartSlot : std::size_t {
  kPrestrain,  // at the reference point
  kPrestrainPerY,
  kPrestrainPerZ,
  kDebonding,  // tensile strain; infinite if the part is not glued
  kPartSlots,
};

// All that has one law and one plane of initial strain.
struct PartSpec {
  std::size_t slot;
  LawSpec law;
  bool concrete;  // decides what its failure is called, and whether it has the section's faces
  bool region;    // its area is part of the gross area
  bool shrinks;   // it is concrete, or concrete that bars displace
  std::vector<PolygonSpec> polygons;
  std::vector<CircleSpec> circles;
  std::vector<PointsSpec> points;
};

// The first slots of a model. The seed is a strain plane known to lie on the section's history:
// zero, or the plane at which it was last strengthened.
enum ModelSlot : std::size_t {
  kReferenceY,
  kReferenceZ,
  kSeedEps0,
  kSeedKappaY,
  kSeedKappaZ,
  kModelSlots
};

struct Model {
  std::vector<double> values;
  std::vector<PartSpec> parts;
};

}  // namespace ferrolith
